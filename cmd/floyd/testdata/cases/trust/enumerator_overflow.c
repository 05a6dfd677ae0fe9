// expect: verified
// wrong: `INT_MAX - 1` -> `INT_MAX` (type)
#include <assert.h>
#include <limits.h>

enum { NEXT_TO_LAST = INT_MAX - 1, LAST };

int main(void) { assert(LAST > 0); }
