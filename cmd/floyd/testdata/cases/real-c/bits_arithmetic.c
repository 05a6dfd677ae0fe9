// expect: verified
// flags: --overflow
// wrong: `sum | -(sum < a)` -> `sum | (sum < a)` (postcondition)
// wrong: `difference & -(difference <= a)` -> `difference & -(difference < a)` (postcondition)
// wrong: `(a & b) + ((a ^ b) >> 1)` -> `(a | b) + ((a ^ b) >> 1)` (postcondition)
// wrong: `x != -2147483648` -> `x != 0` (overflow)
// wrong: `& -(a < b))` -> `& -(a > b))` (postcondition)
// wrong: `(a ^ sum) & (b ^ sum)` -> `(a ^ sum) | (b ^ sum)` (postcondition)
// wrong: `(n + (alignment - 1)) & ~(alignment - 1)` -> `(n + alignment) & ~(alignment - 1)` (postcondition)
// wrong: `* 0xCCCDu) >> 19` -> `* 0xCCCCu) >> 19` (postcondition)
// wrong: `a + b) >> 64` -> `a + b) >> 63` (postcondition)
#include <stddef.h>
#include <stdint.h>

uint32_t saturating_add(uint32_t a, uint32_t b)
//@ ensures result = minInt(a + b, 4294967295)
{
  uint32_t sum = a + b;
  return sum | -(sum < a);
}

uint64_t saturating_subtract(uint64_t a, uint64_t b)
//@ ensures result = maxInt(a - b, 0)
{
  uint64_t difference = a - b;
  return difference & -(difference <= a);
}

uint64_t average(uint64_t a, uint64_t b)
//@ ensures result = (a + b) / 2
{ return (a & b) + ((a ^ b) >> 1); }

int32_t magnitude(int32_t x)
//@ requires x != -2147483648
//@ ensures result = (x < 0 ? -x : x)
{
  int32_t sign = x >> 31;
  return (x ^ sign) - sign;
}

int least(int a, int b)
//@ ensures result = minInt(a, b)
{ return b ^ ((a ^ b) & -(a < b)); }

int sum_overflows(int32_t a, int32_t b)
//@ ensures result = (a + b > 2147483647 \/ a + b < -2147483648 ? 1 : 0)
{
  int32_t sum = (int32_t) ((uint32_t) a + (uint32_t) b);
  return ((a ^ sum) & (b ^ sum)) < 0;
}

size_t align_up(size_t n, size_t alignment)
//@ requires alignment > 0 /\ (alignment & (alignment - 1)) = 0 /\ n + alignment <= 18446744073709551615
//@ ensures n <= result /\ result < n + alignment /\ result % alignment = 0
{ return (n + (alignment - 1)) & ~(alignment - 1); }

uint16_t tenth(uint16_t n)
//@ ensures result = n / 10
{ return ((uint32_t) n * 0xCCCDu) >> 19; }

uint64_t carry(uint64_t a, uint64_t b)
//@ ensures result = ((a & b) | ((a | b) & (-1 - (a + b)))) >> 63
{ return ((unsigned __int128) a + b) >> 64; }
