// A compiler computes fabs itself, whatever the file defines, so a proof covers both results.
// wrong: `fabs(-2) >= 2` -> `fabs(-2) == 3` (assertion)
// wrong: `fabs(-2) >= 2` -> `fabs(-2) == 2` (assertion)
#include <assert.h>

double fabs(double x) { return x < 0 ? 1 - x : x; }

int main(void) { assert(fabs(-2) >= 2); }
