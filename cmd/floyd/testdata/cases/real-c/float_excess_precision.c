// The x87 rounds to float only where a value is assigned or cast, or where the compiler works it out.
// flags: --target=i386-linux-gnu
// wrong: `big + one != big` -> `big + one == big` (assertion)
// wrong: `(float)(big + one) == big` -> `(float)(big + one) != big` (assertion)
// wrong: `(double)(x / 3) == third` -> `x / 3 == third` (assertion)
// wrong: `odd != big` -> `odd == big` (assertion)
// wrong: `1.0f == 16777216.0f` -> `one == 16777216.0f` (assertion)
#include <assert.h>

double __VERIFIER_nondet_double(void);

int main(void)
{
  float big = 16777216, one = 1, sum = big + one;
  assert(big + one != big && (float)(big + one) == big && sum == big);
  int odd = 16777217;
  assert(odd != big && 16777216.0f + 1.0f == 16777216.0f);
  double x = __VERIFIER_nondet_double(), third = x / 3;
  if (x == x)
    assert((double)(x / 3) == third);
}
