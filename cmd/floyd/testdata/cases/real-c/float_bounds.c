// Rounding keeps the order, so bounds pass through arithmetic on unknown values.
// wrong: `x < 1)` -> `x <= 1)` (out-of-bounds)
// wrong: `* 127.5 + 0.25` -> `* 127.5 + 1` (out-of-bounds)
// wrong: `u < 1 &&` -> `u <= 1 &&` (assertion|overflow)
// wrong: `x * y <= 1` -> `x * y < 1` (assertion)
// wrong: `!(y * y < 0)` -> `y * y >= 0` (assertion)
// wrong: `(short)(float)s == s` -> `(long)(float)i == i` (assertion)
// wrong: `(double)i < (double)j` -> `(float)i < (float)j` (assertion)
// wrong: `fmax(x, 0)` -> `fmax(x, -1)` (out-of-bounds)
// wrong: `wide < 100` -> `wide <= 100` (assertion)
// wrong: `x + z <= y + z` -> `x + z < y + z` (assertion)
#include <assert.h>
#include <math.h>

int bucket(double x, float sample)
//@ ensures true
{
  int counts[10] = {0}, levels[256] = {0};
  if (x >= 0 && x < 1)
    return counts[(int)(x * 10)];
  if (fabsf(sample) <= 1)
    return levels[(int)((sample + 1.0) * 127.5 + 0.25)];
  return counts[(int)floor(fmin(fmax(x, 0), 9.5))];
}

void pick(double u, int n)
//@ ensures true
{
  if (u < 1 && u >= 0 && n > 0) {
    int i = u * n;
    assert(0 <= i && i < n);
  }
}

void product(double x, double y)
//@ ensures true
{
  if (0 <= x && x <= 2 && -3 <= y && y <= 0.5)
    assert(x * y <= 1 && x * y >= -6);
  assert(!(y * y < 0));
}

void convert(int i, int j, short s, long double wide)
//@ ensures true
{
  assert((int)(double)i == i && (short)(float)s == s);
  if (i < j)
    assert((double)i < (double)j);
  if (wide >= 0 && wide < 100)
    assert((int)(wide / 10) < 10);
}

void shift(float x, float y, float z)
//@ ensures true
{
  if (x < y && isfinite(z))
    assert(x + z <= y + z);
}
