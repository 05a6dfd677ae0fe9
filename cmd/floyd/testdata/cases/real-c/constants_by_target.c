// flags: --target=avr
// wrong: `40000 > -1` -> `0x9c40 > -1` (assertion)
// wrong: `200L * 400` -> `200u * 400` (assertion)
// wrong: `1L << 16` -> `1 << 16` (invalid-shift)
#include <assert.h>

int main(void)
{
  unsigned short most = 65535;
  assert(40000 > -1 && 200L * 400 == 80000 && 1L << 16 == 65536);
  assert(most + 1 == 0 && sizeof 'a' == 2 && sizeof(&most - &most) == 2 && 16777217.0 == 16777216.0);
  assert(__builtin_clz(1) == 15 && __builtin_clzl(1) == 31);
}
