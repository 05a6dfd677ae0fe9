// expect: verified
// flags: --target=thumbv7m-none-eabi
// The library's long is the target's, and its long long is wider.
// wrong: `10) == LONG_MAX` -> `10) == 5000000000` (assertion)
// wrong: `CHAR_MIN == 0` -> `CHAR_MIN < 0` (assertion)
// wrong: `PRIu64` -> `PRIu32` (type)
#include <assert.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

int main(void)
{
  assert(strtol("5000000000", NULL, 10) == LONG_MAX);
  assert(strtoll("-5000000000", NULL, 10) == -5000000000 && strtoul("-1", NULL, 10) == UINT32_MAX && strtoul("-4294967296", NULL, 10) == ULONG_MAX);
  assert(CHAR_MIN == 0 && wcslen(L"wide") == 4 && ldiv(-7, 2).rem == -1);
  printf("%" PRIu64 " %" PRIuPTR "\n", UINT64_C(1) << 40, UINTPTR_MAX);
}
