// expect: verified
// flags: --target=mips-linux-gnu
// The first byte of a word, and the first bit-field of a byte, are the most significant.
// wrong: `bytes[0] == 0x11` -> `bytes[0] == 0x44` (assertion)
// wrong: `== 0x45` -> `== 0x54` (assertion)
#include <assert.h>
#include <endian.h>
#include <stdint.h>

struct header { uint8_t version : 4, length : 4; };

int main(void)
{
  union { uint32_t word; uint8_t bytes[4]; } u = {0x11223344};
  struct header h = {4, 5};
  assert(u.bytes[0] == 0x11 && htobe32(u.word) == u.word && htole16(0x1122) == 0x2211 && BYTE_ORDER == BIG_ENDIAN);
  assert(*(uint8_t *)&h == 0x45);
}
