// expect: failed postcondition
#include <assert.h>
const int c = 1;
int is_c(const int *p)
//@ rule <heap>... p |-> v ...</heap>
//@ ensures result = 0
{ return p == &c; }
int main(void) { assert(is_c(&c) == 0); }
