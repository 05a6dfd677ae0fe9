// Known values are exact, and a conversion to an integer must fit even where overflow is not checked.
// wrong: `0.1 + 0.2 != 0.3` -> `0.1 + 0.2 == 0.3` (assertion)
// wrong: `16777216.0f + one ==` -> `16777216.0 + one ==` (assertion)
// wrong: `1.0L + 0x1p-63L > 1` -> `1.0L + 0x1p-64L > 1` (assertion)
// wrong: `nan != nan` -> `nan == nan` (assertion)
// wrong: `!(nan <= one)` -> `nan > one` (assertion)
// wrong: `one / -zero < 0` -> `one / -zero > 0` (assertion)
// wrong: `(unsigned char)(one * 255.9)` -> `(unsigned char)(one * 256)` (overflow)
// wrong: `(unsigned)(one * -0.9)` -> `(unsigned)(one * -1.0)` (overflow)
// wrong: `(_Bool)nan` -> `(int)nan` (overflow)
// wrong: `!signbit(fabs(nan))` -> `!signbit(nan)` (assertion)
// wrong: `!signbit(fabs(nan))` -> `signbit(nan)` (assertion)
#include <assert.h>
#include <math.h>

int main(void)
{
  float one = 1, zero = 0;
  double nan = zero / zero, sum = 0;
  for (double x = 0; x < 1; x += 0.1)
    sum++;
  assert(sum == 11 && 0.1 + 0.2 != 0.3);
  assert(16777216.0f + one == 16777216 && 1.0L + 0x1p-63L > 1);
  assert(nan != nan && !(nan <= one) && isnan(nan * 2 + 1));
  assert(-zero == zero && !-zero && one / -zero < 0);
  assert((unsigned char)(one * 255.9) == 255 && (unsigned)(one * -0.9) == 0 && (_Bool)nan);
  assert(!signbit(fabs(nan)));
}
