// The functions of math.h whose results are fixed.
// wrong: `round(-2.5) == -3` -> `round(-2.5) == -2` (assertion)
// wrong: `fma(tenth, 10, -1) > 0` -> `tenth * 10 - 1 > 0` (assertion)
// wrong: `frexp(48, &exponent)` -> `frexp(48, &exponent + 1)` (out-of-bounds)
// wrong: `frexp(48, &exponent) == 0.75 && exponent == 6` -> `frexp(INFINITY, &exponent) > 0 && exponent == 0` (assertion)
// wrong: `fmax(zero, -zero) == 0` -> `signbit(fmax(zero, -zero))` (assertion)
// wrong: `fmax(zero, -zero) == 0` -> `!signbit(fmax(zero, -zero))` (assertion)
// wrong: `lround(2.5) == 3` -> `lround(1e30) != 0` (overflow)
// wrong: `"%.2f %g"` -> `"%d %g"` (type)
// wrong: `%Le` -> `%e` (type)
// wrong: `text[24]` -> `text[20]` (out-of-bounds)
#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

double fma(double, double, double);

int main(void)
{
  double tenth = 0.1, zero = 0, whole;
  int exponent;
  char text[24];
  assert(sqrt(6.25) == 2.5 && floorf(-0.5f) == -1 && ceill(0.5L) == 1 && trunc(-2.7) == -2);
  assert(round(-2.5) == -3 && rint(2.5) == 2 && lround(2.5) == 3);
  assert(fmod(-7, 2) == -1 && copysign(3, -zero) == -3 && ldexp(3, 4) == 48 && fma(tenth, 10, -1) > 0);
  assert(frexp(48, &exponent) == 0.75 && exponent == 6);
  assert(modf(-2.25, &whole) == -0.25 && whole == -2);
  assert(fmin(NAN, 1) == 1 && fmax(2, NAN) == 2 && fmax(zero, -zero) == 0);
  sprintf(text, "%.2f %g" " %Le", 2.675, 1e6, 1.5L);
  assert(strcmp(text, "2.67 1e+06 1.500000e+00") == 0);
}
