// flags: -fwrapv
// Where signed arithmetic wraps, the least int still has no absolute value.
// wrong: `x == INT_MIN` -> `x == INT_MAX` (overflow)
// wrong: `y == LONG_MIN` -> `y == LONG_MAX` (overflow)
#include <limits.h>
#include <stdlib.h>

long magnitude(int x, long y)
//@ ensures result >= 0
{
  return x == INT_MIN || y == LONG_MIN ? 0 : abs(x) | __builtin_labs(y);
}
