// expect: failed assertion
// evidence: unconfirmed
#include <assert.h>
#include <string.h>
int main(void){ assert(strcmp("a","c")==-2); }
