// A computed NaN stays one through signs and arithmetic. Its bits are no NaN as an integer, or as a wider number.
// wrong: `!isnan((double)narrow.bits)` -> `isnan((double)narrow.bits)` (assertion)
// wrong: `!isnan(wide.number)` -> `isnan(wide.number)` (assertion)
// wrong: `!isnan(wide.number * 2)` -> `isnan(wide.number * 2)` (assertion)
// wrong: `narrow.bits != 0` -> `(narrow.bits & 0x3fffff) == 0` (assertion)
#include <assert.h>
#include <math.h>
#include <stdint.h>

int main(void)
{
  float zero = 0;
  union { float number; uint32_t bits; } narrow = {zero / zero};
  for (int i = 0; i < 20; i++)
    narrow.number = -narrow.number * 2 + fabsf(narrow.number);
  union { uint64_t bits; double number; } wide = {narrow.bits};
  assert(isnan(narrow.number) && narrow.bits != 0);
  assert(!isnan((double)narrow.bits));
  assert(!isnan(wide.number));
  assert(!isnan(wide.number * 2));
}
