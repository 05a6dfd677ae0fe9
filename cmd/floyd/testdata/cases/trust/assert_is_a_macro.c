// expect: failed assertion
// evidence: confirmed
#include <assert.h>
#ifndef assert
#define assert(x) ((void)0)
#endif
int main(void){ int x=0; assert(x==1); }
