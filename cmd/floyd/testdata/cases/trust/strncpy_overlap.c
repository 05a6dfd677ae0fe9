// expect: failed precondition
// evidence: confirmed
#include <string.h>
int main(void){ char b[16]="abcdef"; strncpy(b,b+1,6); }
