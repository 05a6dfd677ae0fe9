// flags: --target=aarch64-linux-gnu
// A triple means clang, which computes with a wide bit-field in its declared type, and has no signed constant above LLONG_MAX.
// wrong: `== 1UL << 40` -> `== 0` (assertion)
// wrong: `t.mode++ - 1` -> `t.mode - 1` (assertion)
// wrong: `-9223372036854775808 > 0` -> `-9223372036854775808 < 0` (assertion)
#include <assert.h>

struct stamp { unsigned long ticks : 40; unsigned mode : 3; };

int main(void)
{
  struct stamp t = {0xffffffffff};
  assert(t.ticks + 1 == 1UL << 40);
  assert(t.mode++ - 1 > 0);
  assert(-9223372036854775808 > 0);
}
