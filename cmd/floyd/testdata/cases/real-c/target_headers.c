// expect: verified
// wrong: `&count, 2) == 1` -> `&count, 2) == 3` (assertion)
// wrong: `1 + DBL_EPSILON > 1` -> `1 + DBL_EPSILON / 2 > 1` (assertion)
// wrong: `alloca(2)` -> `alloca(1)` (out-of-bounds)
#include <assert.h>
#include <byteswap.h>
#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdlib.h>
#include <uchar.h>

double complex unit(void) { return I; }

int main(void)
{
  atomic_int count = ATOMIC_VAR_INIT(1);
  atomic_flag busy = ATOMIC_FLAG_INIT;
  int expected = 3;
  assert(atomic_fetch_add(&count, 2) == 1);
  assert(atomic_compare_exchange_strong(&count, &expected, 7));
  assert(atomic_load(&count) == 7);
  assert(!atomic_flag_test_and_set(&busy));
  assert(atomic_flag_test_and_set(&busy));
  assert(1 + DBL_EPSILON > 1 && isinf(FLT_MAX * 2) && isnan(NAN) && fpclassify(DBL_TRUE_MIN) == FP_SUBNORMAL && signbit(-HUGE_VAL));
  assert(bswap_16(0x1122) == 0x2211 && sizeof(char16_t) == 2 && _Alignof(max_align_t) == 16 && sizeof(double complex) == 16);
  char *two = alloca(2);
  two[1] = 0;
}
