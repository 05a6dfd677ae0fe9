// expect: verified
// wrong: `i + 4 <= n /\ i < n` -> `i + 3 <= n /\ i < n` (out-of-bounds)
// wrong: `256 * B[i + 1] +` -> `256 * B[i + 2] +` (postcondition)
// wrong: `?C[i + 1] = v / 256` -> `?C[i + 1] = v % 256` (postcondition)
// wrong: `result = W[i / 2] % 256` -> `result = W[i / 2] / 256` (postcondition)
// wrong: `?B[0] = 255` -> `?B[0] = -1` (postcondition)
// wrong: `?B[2] = W[1] % 256` -> `?B[2] = W[0] % 256` (postcondition)
// wrong: `words[1] == 0xbeef0000` -> `words[1] == 0xbeef` (assertion)
// wrong: `words[2] = {1, 0}` -> `words[2]` (precondition)
#include <assert.h>
#include <stdint.h>
#include <string.h>

uint32_t load(const uint8_t *p, size_t n, size_t i)
//@ rule <heap>... array(p, n)(B) ...</heap>
//@ requires i + 4 <= n /\ i < n
//@ ensures result = B[i] + 256 * B[i + 1] + 65536 * B[i + 2] + 16777216 * B[i + 3]
{
  uint32_t word;
  memcpy(&word, p + i, sizeof word);
  return word;
}

void store(uint8_t *p, size_t n, size_t i, uint16_t v)
//@ rule <heap>... array(p, n)(B => ?C) ...</heap>
//@ requires i + 2 <= n
//@ ensures ?C[i] = v % 256 /\ ?C[i + 1] = v / 256 /\ (forall k. 0 <= k /\ k < i ==> ?C[k] = B[k])
{
  memcpy(p + i, &v, sizeof v);
}

struct __attribute__((packed)) unaligned { uint32_t word; };

uint32_t round_trip(uint8_t *p, size_t n, size_t i, uint32_t v)
//@ rule <heap>... array(p, n)(B => ?C) ...</heap>
//@ requires i + 4 <= n
//@ ensures result = v
{
  ((struct unaligned *)(p + i))->word = v;
  return ((struct unaligned *)(p + i))->word;
}

uint8_t even_byte(const uint16_t *w, size_t n, size_t i)
//@ rule <heap>... array(w, n)(W) ...</heap>
//@ requires i < 2 * n /\ i % 2 = 0
//@ ensures result = W[i / 2] % 256
{
  return ((const uint8_t *)w)[i];
}

void fill(uint8_t *p, size_t n)
//@ rule <heap>... array(p, n)(_ => ?B) ...</heap>
//@ requires n > 0
//@ ensures ?B[0] = 255
{
  memset(p, 0xff, n);
}

void serialize(uint8_t *p, const uint16_t *w, size_t n)
//@ rule <heap>... array(p, 2 * n)(_ => ?B), array(w, n)(W) ...</heap>
//@ requires 2 <= n /\ n < 1000
//@ ensures ?B[2] = W[1] % 256
{
  memcpy(p, w, 2 * n);
}

int main(void)
{
  uint32_t words[2] = {1, 0};
  store((uint8_t *)words, 8, 6, 0xbeef);
  assert(words[0] == 1 && words[1] == 0xbeef0000);
  assert(load((uint8_t *)words, 8, 4) == words[1]);
}
