// expect: verified
// A callback whose target is known at the call.
#include <assert.h>
static int twice(int x) { return 2 * x; }
static int apply(int (*f)(int), int x) { return f(x); }
int main(void) { assert(apply(twice, 4) == 8); return 0; }

// wrong: `2 * x` -> `3 * x` (assertion)
