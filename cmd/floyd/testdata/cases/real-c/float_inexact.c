// Of sin, exp and their kin a proof knows only a few bounds, which is enough for memory safety.
#include <math.h>
#include <stdint.h>

int8_t wave(uint8_t phase)
//@ ensures -127 <= result <= 127
{
  return 127 * sinf(phase * 0.0245f);
}

double decay(double x)
//@ requires !isnan(x) ensures result >= 0
{
  return exp(-x);
}

int main(void)
{
  int counts[2] = {0};
  counts[pow(2, 0.5) < logl(5)]++;
  return counts[0];
}

// wrong: `127 * sinf` -> `200 * sinf` (overflow)
// wrong: `phase * 0.0245f` -> `1.0f / phase` (overflow)
// wrong: `exp(-x)` -> `expm1(-x)` (postcondition)
// wrong: `requires !isnan(x) ` -> `requires isnan(x) ` (postcondition)
// wrong: `counts[2]` -> `counts[1]` (out-of-bounds)
