// wrong: `__builtin_isnan(x) || ` -> `` (assertion)
// wrong: `!__builtin_isinf(x)` -> `__builtin_isnormal(x)` (assertion)
#include <assert.h>

void classes(double x, double y)
//@ requires true
{
  assert(__builtin_isnan(x) || x == x);
  if (__builtin_isfinite(x))
    assert(!__builtin_isinf(x));
  if (__builtin_isgreater(x, y))
    assert(!__builtin_isunordered(x, y));
}
