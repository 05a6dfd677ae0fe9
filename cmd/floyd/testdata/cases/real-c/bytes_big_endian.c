// expect: verified
// flags: --target=mips-linux-gnu
// wrong: `u.bytes[0] == 1` -> `u.bytes[0] == 4` (assertion)
// wrong: `u.flags.first == 0` -> `u.flags.first == 1` (assertion)
// wrong: `256 * B[0] + B[1]` -> `B[0] + 256 * B[1]` (postcondition)
#include <assert.h>
#include <stdint.h>
#include <string.h>

uint16_t load(const uint8_t *p)
//@ rule <heap>... array(p, 2)(B) ...</heap>
//@ ensures result = 256 * B[0] + B[1]
{
  uint16_t half;
  memcpy(&half, p, sizeof half);
  return half;
}

int main(void)
{
  union { uint32_t word; uint8_t bytes[4]; struct { unsigned first : 4, next : 12; } flags; } u = {0x01020304};
  assert(u.bytes[0] == 1 && u.flags.first == 0 && u.flags.next == 0x102 && load(u.bytes + 2) == 0x0304);
  u.flags.next = 0xabc;
  assert(u.word == 0x0abc0304);
}
