// expect: failed postcondition
#include <assert.h>
int f(const char *p)
//@ rule <heap>... array(p, 4)(A) ...</heap>
//@ ensures result = 0
{ return p == "abc"; }
int main(void) { assert(f("abc") == 0); }
