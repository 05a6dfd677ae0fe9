// The x87 rounds to float only where a value is assigned or cast.
// flags: --target=i386-linux-gnu
// wrong: `big + one != big` -> `big + one == big` (assertion)
// wrong: `(float)(big + one) == big` -> `(float)(big + one) != big` (assertion)
// wrong: `(double)(x / 3) == third` -> `x / 3 == third` (assertion)
#include <assert.h>

double __VERIFIER_nondet_double(void);

int main(void)
{
  float big = 16777216, one = 1, sum = big + one;
  assert(big + one != big && (float)(big + one) == big && sum == big);
  double x = __VERIFIER_nondet_double(), third = x / 3;
  if (x == x)
    assert((double)(x / 3) == third);
}
