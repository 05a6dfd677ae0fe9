// Where signed arithmetic wraps, the least int over -1 still traps.
// flags: -fwrapv
// wrong: `y > 0 ?` -> `y != 0 ?` (overflow)
// wrong: `x != INT_MAX` -> `x != INT_MIN` (assertion)
#include <assert.h>
#include <limits.h>

int quotient(int x, int y)
//@ ensures true
{
  if (x != INT_MAX)
    assert(x + 1 > x);
  return y > 0 ? x / y : x << 1;
}
