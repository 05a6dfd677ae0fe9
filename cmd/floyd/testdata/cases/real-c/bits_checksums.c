// expect: verified
// wrong: `0x9B64C2B0` -> `0x9B64C2B1` (postcondition)
// wrong: `x << 12 ^ x << 5` -> `x << 12 ^ x << 4` (postcondition)
// wrong: `x ^= x >> 17;` -> `x &= x >> 17;` (postcondition)
// wrong: `(hash << 5) + hash` -> `(hash << 5) - hash` (postcondition)
// wrong: `hash % count` -> `hash % 64` (out-of-bounds)
// wrong: `difference |= a[i] ^ b[i]` -> `difference ^= a[i] ^ b[i]` (invariant-preserved)
// wrong: `text[i] ^= key;` -> `text[i] |= key;` (invariant-preserved)
// wrong: `0, 1, 1, 2, 1, 2, 2, 3` -> `0, 1, 1, 2, 1, 2, 3, 3` (postcondition)
// wrong: `0x5, 0xE, 0xF, 0x8` -> `0x5, 0xE, 0x8, 0xF` (postcondition)
// wrong: `y ^= x; x ^= y;` -> `y ^= x; x |= y;` (postcondition)
#include <stddef.h>
#include <stdint.h>

static const uint32_t by_nibble[16] = {
  0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
  0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C, 0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C};

int crc32_table_is_right(uint32_t crc, uint8_t byte)
//@ ensures result = 1
{
  uint32_t slow = crc ^ byte;
  for (int i = 0; i < 8; i++) slow = slow >> 1 ^ (0xEDB88320 & -(slow & 1));
  crc = crc >> 4 ^ by_nibble[(crc ^ byte) & 15];
  crc = crc >> 4 ^ by_nibble[(crc ^ byte >> 4) & 15];
  return crc == slow;
}

int crc16_shortcut_is_right(uint16_t crc, uint8_t byte)
//@ ensures result = 1
{
  uint16_t slow = crc ^ byte << 8;
  for (int i = 0; i < 8; i++) slow = slow & 0x8000 ? slow << 1 ^ 0x1021 : slow << 1;
  uint8_t x = crc >> 8 ^ byte;
  x ^= x >> 4;
  return (uint16_t) (crc << 8 ^ x << 12 ^ x << 5 ^ x) == slow;
}

uint32_t xorshift(uint32_t x)
//@ requires x != 0
//@ ensures result != 0
{
  x ^= x << 13;
  x ^= x >> 17;
  return x ^ x << 5;
}

uint32_t hash_step(uint32_t hash, uint8_t byte)
//@ ensures result = (uint32_t) (33 * hash) ^ byte
{ return ((hash << 5) + hash) ^ byte; }

int bucket(const int *buckets, size_t count, const uint8_t *key)
//@ rule <heap>... array(buckets, count)(B), array(key, 32)(K) ...</heap>
//@ requires count > 0
{
  uint64_t hash = 14695981039346656037u;
  for (int i = 0; i < 32; i++) hash = (hash ^ key[i]) * 1099511628211u;
  return buckets[hash % count];
}

int are_equal(const uint8_t *a, const uint8_t *b, size_t n)
//@ rule <heap>... array(a, n)(A), array(b, n)(B) ...</heap>
//@ ensures result = 1 ==> forall k. 0 <= k /\ k < n ==> A[k] = B[k]
{
  uint8_t difference = 0;
  //@ inv <heap>... array(a, n)(A), array(b, n)(B) ...</heap> /\ i <= n /\ (difference = 0 ==> forall k. 0 <= k /\ k < i ==> A[k] = B[k])
  for (size_t i = 0; i < n; i++) difference |= a[i] ^ b[i];
  return difference == 0;
}

void cipher(uint8_t *text, size_t n, uint8_t key)
//@ rule <heap>... array(text, n)(T => ?C) ...</heap>
//@ ensures forall k. 0 <= k /\ k < n ==> (?C[k] ^ key) = T[k]
{
  //@ inv <heap>... array(text, n)(?U) ...</heap> /\ i <= n /\ forall k. 0 <= k /\ k < n ==> ?U[k] = (k < i ? T[k] ^ key : T[k])
  for (size_t i = 0; i < n; i++) text[i] ^= key;
}

static const uint8_t ones[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};

int count_by_table(uint8_t byte)
//@ ensures result = __builtin_popcount(byte)
{ return ones[byte >> 4] + ones[byte & 15]; }

static const uint8_t box[16] = {0xC, 0x5, 0x6, 0xB, 0x9, 0x0, 0xA, 0xD, 0x3, 0xE, 0xF, 0x8, 0x4, 0x7, 0x1, 0x2};
static const uint8_t inverse[16] = {0x5, 0xE, 0xF, 0x8, 0xC, 0x1, 0x2, 0xD, 0xB, 0x4, 0x6, 0x3, 0x0, 0x7, 0x9, 0xA};

int substitute_and_back(unsigned n)
//@ ensures result = n % 16
{ return inverse[box[n & 15]]; }

long swapped(long a, long b)
//@ ensures result = b
{
  long x = a, y = b;
  x ^= y; y ^= x; x ^= y;
  return x;
}
