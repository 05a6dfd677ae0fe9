// expect: error unsupported
#include <assert.h>
volatile int ready = 1;
int get(int *p)
//@ rule <heap>... p |-> v ...</heap> ensures result = v
{ return *p; }
int main(void) { assert(get((int *) &ready) == 1); }
