// Comparisons of unknown values are exact, and so are signs and widening.
// wrong: `if (x < y)` -> `if (!(x >= y))` (assertion)
// wrong: `assert(x == x || x != 1)` -> `assert(x == x)` (assertion)
// wrong: `!(x >= 0)` -> `x < 0` (overflow)
// wrong: `x > 9.5` -> `x > 10` (out-of-bounds)
// wrong: `!(fabs(x) < 0)` -> `fabs(x) >= 0` (assertion)
// wrong: `(float)wide == f` -> `(float)(wide * 1.1) == f` (assertion)
// wrong: `wide < 0.1` -> `wide < 0.09999999` (assertion)
// wrong: `if (a[i] > best)` -> `if (a[i] < best)` (assertion)
// wrong: `a[1] < a[0]` -> `a[1] > a[0]` (assertion)
#include <assert.h>
#include <math.h>

void order(double x, double y)
//@ ensures true
{
  if (x < y)
    assert(!(y < x) && x != y && -y < -x);
  assert(x == x || x != 1);
  assert(!(fabs(x) < 0));
}

int clamp(double x)
//@ ensures true
{
  int table[10] = {0};
  if (!(x >= 0))
    x = 0;
  if (x > 9.5)
    x = 9.5;
  return table[(int)x];
}

void widen(float f)
//@ ensures true
{
  double wide = f;
  if (f < 0.1f)
    assert((float)wide == f && wide < 0.1);
}

static void sort_pair(double *a)
{
  if (a[1] < a[0]) {
    double first = a[0];
    a[0] = a[1];
    a[1] = first;
  }
}

void sort(double x, double y, double z)
//@ ensures true
{
  double a[] = {x, y, z}, best = x;
  if (isnan(x) || isnan(y) || isnan(z))
    return;
  for (int i = 1; i < 3; i++)
    if (a[i] > best)
      best = a[i];
  sort_pair(a);
  sort_pair(a + 1);
  sort_pair(a);
  assert(a[0] <= a[1] && a[1] <= a[2] && a[2] == best);
}
