// expect: verified
#include <assert.h>
static int log2_of(unsigned n) { return 31 - __builtin_clz(n); }
int main(void) { assert(log2_of(4096) == 12); }

// wrong: `log2_of(4096)` -> `log2_of(0)` (precondition)
