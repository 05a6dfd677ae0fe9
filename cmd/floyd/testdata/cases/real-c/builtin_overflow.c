// flags: --overflow
// wrong: `return 0;` -> `return bytes;` (postcondition)
// wrong: `__builtin_add_overflow(a, b, &sum)` -> `!__builtin_add_overflow(a, b, &sum)` (postcondition)
// wrong: `(unsigned char)0` -> `(signed char)0` (postcondition)
#include <limits.h>

unsigned size_of(unsigned count)
//@ ensures result = 0 \/ result = 12 * count
{
  unsigned bytes;
  if (__builtin_mul_overflow(count, 12, &bytes))
    return 0;
  return bytes;
}

int saturated(int a, int b)
//@ requires b >= 0 ensures result >= a
{
  int sum;
  return __builtin_add_overflow(a, b, &sum) ? INT_MAX : sum;
}

int fits(int a)
//@ requires 0 < a <= 256 ensures result = 1
{
  return !__builtin_sub_overflow_p(a, 1, (unsigned char)0);
}
