// The laws of real numbers fail, each with a real run. What holds and cannot be shown is unknown.
// wrong: `assert(1)` -> `assert(x + 1 > x)` (assertion)
// wrong: `assert(1)` -> `assert(x + y - y == x)` (assertion)
// wrong: `assert(1)` -> `assert((x + y) + 0.1 == x + (y + 0.1))` (assertion)
// wrong: `assert(1)` -> `assert(x * y > 0)` (assertion)
// wrong: `assert(1)` -> `assert(x / y * y == x)` (assertion)
// wrong: `assert(1)` -> `assert(sqrt(x) * sqrt(x) == x)` (assertion)
// wrong: `assert(1)` -> `assert(x * 3 + 1 != 22)` (assertion)
// wrong: `assert(1)` -> `assert(x * 2 == x + x)` (undecided)
#include <assert.h>
#include <math.h>

double __VERIFIER_nondet_double(void);

int main(void)
{
  double x = __VERIFIER_nondet_double(), y = __VERIFIER_nondet_double();
  if (0 < x && x < 1e30 && 0 < y && y < 1e30)
    assert(1);
}
