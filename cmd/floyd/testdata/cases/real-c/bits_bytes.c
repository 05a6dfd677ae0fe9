// expect: verified
// wrong: `(x >> 8 & 0xff00)` -> `(x >> 8 & 0xff0)` (postcondition)
// wrong: `x << 32 | x >> 32` -> `x << 32 | x >> 31` (postcondition)
// wrong: `(uint32_t) p[2] << 8` -> `(uint32_t) p[2] << 7` (postcondition)
// wrong: `bytes[i] = x >> 8 * i` -> `bytes[i] = x >> 7 * i` (postcondition)
// wrong: `x >> (-n & 31)` -> `x >> (32 - n)` (invalid-shift)
// wrong: `(x >> (n & 63)) | (x << (-n & 63))` -> `(x >> (n & 63)) | (x << (n & 63))` (postcondition)
// wrong: `(b & 0xCC) >> 2` -> `(b & 0xC8) >> 2` (postcondition)
// wrong: `0x80808080u) != 0` -> `0x80808000u) != 0` (postcondition)
#include <stdint.h>

uint32_t swap_32(uint32_t x)
//@ ensures result = __builtin_bswap32(x)
{ return x << 24 | (x & 0xff00) << 8 | (x >> 8 & 0xff00) | x >> 24; }

uint64_t swap_64(uint64_t x)
//@ ensures result = __builtin_bswap64(x)
{
  x = x << 32 | x >> 32;
  x = (x & 0x0000ffff0000ffff) << 16 | (x >> 16 & 0x0000ffff0000ffff);
  return (x & 0x00ff00ff00ff00ff) << 8 | (x >> 8 & 0x00ff00ff00ff00ff);
}

uint32_t load_big(const uint8_t *p)
//@ rule <heap>... array(p, 4)(B) ...</heap>
//@ ensures result = 16777216 * B[0] + 65536 * B[1] + 256 * B[2] + B[3]
{ return (uint32_t) p[0] << 24 | (uint32_t) p[1] << 16 | (uint32_t) p[2] << 8 | p[3]; }

uint64_t there_and_back(uint64_t x)
//@ ensures result = x
{
  uint8_t bytes[8];
  uint64_t word = 0;
  for (int i = 0; i < 8; i++) bytes[i] = x >> 8 * i;
  for (int i = 7; i >= 0; i--) word = word << 8 | bytes[i];
  return word;
}

uint32_t rotate(uint32_t x, unsigned n)
//@ requires n < 32
//@ ensures result = (uint32_t) ((x << n) + (x >> (32 - n)))
{ return x << n | x >> (-n & 31); }

uint64_t rotate_and_back(uint64_t x, unsigned n)
//@ ensures result = x
{
  x = (x << (n & 63)) | (x >> (-n & 63));
  return (x >> (n & 63)) | (x << (-n & 63));
}

uint8_t reverse(uint8_t b)
//@ ensures forall i. 0 <= i /\ i < 8 ==> ((result >> i) & 1) = ((b >> (7 - i)) & 1)
{
  b = b >> 4 | b << 4;
  b = (b & 0xCC) >> 2 | (b & 0x33) << 2;
  return (b & 0xAA) >> 1 | (b & 0x55) << 1;
}

int has_zero_byte(uint32_t x)
//@ ensures result = (x % 256 = 0 \/ x / 256 % 256 = 0 \/ x / 65536 % 256 = 0 \/ x / 16777216 = 0 ? 1 : 0)
{ return ((x - 0x01010101u) & ~x & 0x80808080u) != 0; }
