// expect: verified
// wrong: `(reg & ~mask) | (value << shift & mask)` -> `reg | (value << shift & mask)` (postcondition)
// wrong: `(sample ^ 0x800) - 0x800` -> `(sample ^ 0x800) - 0x7ff` (postcondition)
// wrong: `(green >> 2) << 5` -> `(green >> 1) << 5` (postcondition)
// wrong: `(value ^ sign) - sign` -> `(value | sign) - sign` (postcondition)
// wrong: `f.mode = mode;` -> `f.mode = mode >> 1;` (postcondition)
// wrong: `(n / 10) << 4` -> `(n / 10) << 3` (postcondition)
// wrong: `3u << 2 * pin` -> `1u << 2 * pin` (postcondition)
#include <stdint.h>

uint32_t insert(uint32_t reg, unsigned shift, unsigned width, uint32_t value)
//@ requires 0 < width /\ width < 32 /\ shift + width <= 32 /\ value < (1 << width)
//@ ensures ((result >> shift) & ((1 << width) - 1)) = value
//@ ensures (result & ((1 << shift) - 1)) = (reg & ((1 << shift) - 1)) /\ (result >> (shift + width)) = (reg >> (shift + width))
{
  uint32_t mask = ((1u << width) - 1) << shift;
  return (reg & ~mask) | (value << shift & mask);
}

uint32_t set_pin_mode(uint32_t modes, unsigned pin, uint32_t mode)
//@ requires pin < 16 /\ mode < 4
//@ ensures ((result >> (2 * pin)) & 3) = mode
{ return (modes & ~(3u << 2 * pin)) | mode << 2 * pin; }

int extend_12(uint16_t sample)
//@ requires sample < 4096
//@ ensures result = (sample < 2048 ? sample : sample - 4096)
{ return (sample ^ 0x800) - 0x800; }

int32_t extend(uint32_t value, unsigned bits)
//@ requires 0 < bits /\ bits <= 32 /\ value < (1 << bits)
//@ ensures result = (value < (1 << (bits - 1)) ? value : value - (1 << bits))
{
  uint32_t sign = 1u << (bits - 1);
  return (int32_t) ((value ^ sign) - sign);
}

uint16_t rgb565(uint8_t red, uint8_t green, uint8_t blue)
//@ ensures result / 2048 = red / 8 /\ result / 32 % 64 = green / 4 /\ result % 32 = blue / 8
{ return (red & 0xf8) << 8 | (green >> 2) << 5 | blue >> 3; }

struct flags { unsigned on : 1, mode : 3, level : 12; };

unsigned through_bit_fields(unsigned mode, unsigned level)
//@ ensures result = mode % 8 + 8 * (level % 4096)
{
  struct flags f = {1, 0, 0};
  f.mode = mode;
  f.level = level;
  return f.mode | f.level << 3;
}

uint8_t to_bcd(uint8_t n)
//@ requires n < 100
//@ ensures (result >> 4) * 10 + (result & 15) = n
{ return (n / 10) << 4 | n % 10; }
