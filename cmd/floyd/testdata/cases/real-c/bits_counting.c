// expect: verified
// wrong: `x >> 2 & 0x33333333` -> `x >> 2 & 0x33333331` (postcondition)
// wrong: `x &= x - 1;` -> `x &= x - 2;` (invariant-preserved)
// wrong: `n |= n >> 16;` -> `` (postcondition)
// wrong: `64 - __builtin_clzll(n - 1)` -> `64 - __builtin_clzll(n)` (postcondition)
// wrong: `return n && !(n & (n - 1));` -> `return !(n & (n - 1));` (postcondition)
// wrong: `0x6996 >>` -> `0x6997 >>` (postcondition)
// wrong: `return x & -x;` -> `return x & ~x;` (postcondition)
// wrong: `0x077CB531u` -> `0x077CB533u` (postcondition)
// wrong: `if (x >> 2) {` -> `if (x >> 3) {` (postcondition)
// wrong: `(n + 1) ^ (n + 1) >> 1` -> `(n + 1) ^ (n + 1) >> 2` (postcondition)
#include <stdint.h>

unsigned count_in_parallel(uint32_t x)
//@ ensures result = __builtin_popcount(x)
{
  x -= x >> 1 & 0x55555555;
  x = (x & 0x33333333) + (x >> 2 & 0x33333333);
  x = (x + (x >> 4)) & 0x0f0f0f0f;
  return x * 0x01010101 >> 24;
}

unsigned count_one_by_one(uint32_t word)
//@ ensures result = __builtin_popcount(word)
{
  unsigned count = 0;
  //@ inv count + __builtin_popcount(x) = __builtin_popcount(word)
  for (uint32_t x = word; x; count++) x &= x - 1;
  return count;
}

uint32_t round_up(uint32_t wanted)
//@ requires 0 < wanted /\ wanted <= 2147483648
//@ ensures (result & (result - 1)) = 0 /\ wanted <= result /\ result < 2 * wanted
{
  uint32_t n = wanted - 1;
  n |= n >> 1; n |= n >> 2; n |= n >> 4; n |= n >> 8; n |= n >> 16;
  return n + 1;
}

uint64_t round_up_by_count(uint64_t n)
//@ requires 1 < n /\ n < 9223372036854775808
//@ ensures __builtin_popcountll(result) = 1 /\ n <= result /\ result < 2 * n
{ return 1ull << (64 - __builtin_clzll(n - 1)); }

int is_power(uint64_t n)
//@ ensures result = (__builtin_popcountll(n) = 1 ? 1 : 0)
{ return n && !(n & (n - 1)); }

unsigned parity(uint32_t x)
//@ ensures result = __builtin_popcount(x) % 2
{
  x ^= x >> 16; x ^= x >> 8; x ^= x >> 4;
  return 0x6996 >> (x & 15) & 1;
}

uint64_t lowest(uint64_t x)
//@ requires x != 0
//@ ensures result = 1 << __builtin_ctzll(x)
{ return x & -x; }

static const uint8_t places[32] = {0, 1, 28, 2, 29, 14, 24, 3, 30, 22, 20, 15, 25, 17, 4, 8, 31, 27, 13, 23, 21, 19, 16, 7, 26, 12, 18, 6, 11, 5, 10, 9};

unsigned lowest_by_table(uint32_t x)
//@ requires x != 0
//@ ensures result = __builtin_ctz(x)
{ return places[(x & (0 - x)) * 0x077CB531u >> 27]; }

unsigned logarithm(uint32_t n)
//@ requires n > 0
//@ ensures (1 << result) <= n /\ n < (2 << result)
{
  uint32_t x = n, log = 0;
  if (x >> 16) { x >>= 16; log += 16; }
  if (x >> 8) { x >>= 8; log += 8; }
  if (x >> 4) { x >>= 4; log += 4; }
  if (x >> 2) { x >>= 2; log += 2; }
  return log + (x >> 1);
}

uint32_t gray_step(uint32_t n)
//@ ensures __builtin_popcount(result) = 1
{ return (n ^ n >> 1) ^ ((n + 1) ^ (n + 1) >> 1); }
