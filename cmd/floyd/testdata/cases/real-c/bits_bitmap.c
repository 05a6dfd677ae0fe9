// expect: verified
// wrong: `map[bit >> 5] |= 1u << (bit & 31);` -> `map[bit >> 5] ^= 1u << (bit & 31);` (postcondition)
// wrong: `&= ~(1u << (bit % 32))` -> `&= 1u << (bit % 32)` (postcondition)
// wrong: `return (bits + 31) / 32;` -> `return bits / 32;` (postcondition)
// wrong: `word >> i & 1) == 0` -> `word >> i & 2) == 0` (invariant-preserved)
// wrong: `count == 64 ?` -> `count == 63 ?` (invalid-shift)
// wrong: `map[bit >> 3] >> (bit & 7)` -> `map[bit >> 2] >> (bit & 7)` (out-of-bounds)
#include <stddef.h>
#include <stdint.h>

void set(uint32_t *map, size_t words, size_t bit, size_t other)
//@ rule <heap>... array(map, words)(M => ?M) ...</heap>
//@ requires bit < 32 * words /\ other < 32 * words /\ other != bit
//@ ensures ((?M[bit / 32] >> (bit % 32)) & 1) = 1
//@ ensures ((?M[other / 32] >> (other % 32)) & 1) = ((M[other / 32] >> (other % 32)) & 1)
{ map[bit >> 5] |= 1u << (bit & 31); }

void clear(uint32_t *map, size_t words, size_t bit)
//@ rule <heap>... array(map, words)(M => ?M) ...</heap>
//@ requires bit < 32 * words
//@ ensures (?M[bit / 32] & (1 << (bit % 32))) = 0
{ map[bit / 32] &= ~(1u << (bit % 32)); }

int test(const uint8_t *map, size_t bytes, size_t bit)
//@ rule <heap>... array(map, bytes)(M) ...</heap>
//@ requires bit < 8 * bytes
//@ ensures result = 0 \/ result = 1
{ return map[bit >> 3] >> (bit & 7) & 1; }

uint32_t words_for(uint32_t bits)
//@ requires bits < 4000000000
//@ ensures bits <= 32 * result /\ 32 * result < bits + 32
{ return (bits + 31) / 32; }

int first_set(uint32_t word)
//@ requires word != 0
//@ ensures result = __builtin_ctz(word)
{
  int i = 0;
  //@ inv 0 <= i /\ i < 32 /\ (word & ((1 << i) - 1)) = 0
  while ((word >> i & 1) == 0) i++;
  return i;
}

uint64_t low_mask(unsigned count)
//@ requires count <= 64
//@ ensures result = (1 << count) - 1 /\ __builtin_popcountll(result) = count
{ return count == 64 ? ~0ull : (1ull << count) - 1; }
