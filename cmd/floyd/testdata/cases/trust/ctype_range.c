// expect: failed precondition
// evidence: confirmed
#include <ctype.h>
int main(void){ int c=100000000; return isalpha(c)!=0; }
