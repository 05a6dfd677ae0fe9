// An annotation can shift by a variable, and count and swap bits as gcc's builtins do.
#include <stdint.h>

uint32_t set(uint32_t word, unsigned bit)
//@ requires bit < 32 ensures result = (word | 1 << bit) /\ (result >> bit) & 1 = 1
{
  return word | UINT32_C(1) << bit;
}

uint8_t drop_lowest(uint8_t x)
//@ requires x != 0 ensures __builtin_popcount(result) = __builtin_popcount(x) - 1
{
  return x & (x - 1);
}

uint16_t swap(uint16_t x)
//@ ensures result = __builtin_bswap16(x)
{
  return x << 8 | x >> 8;
}

// wrong: `word | UINT32_C(1)` -> `word ^ UINT32_C(1)` (postcondition)
// wrong: `x & (x - 1)` -> `x & (x - 2)` (postcondition)
// wrong: `x >> 8;` -> `x >> 7;` (postcondition)
