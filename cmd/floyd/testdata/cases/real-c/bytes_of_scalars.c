// expect: verified
// wrong: `b[0] == 4` -> `b[0] == 1` (assertion)
// wrong: `u.word == 0x01ff0304` -> `u.word == 0x01020304` (assertion)
// wrong: `part.half[1] = 2;` -> `part.bytes[2] = 2;` (uninitialized)
// wrong: `truth.byte = 1` -> `truth.byte = 2` (uninitialized)
// wrong: `from + 2` -> `from + 5` (out-of-bounds)
// wrong: `copy == x` -> `copy == x + 1` (assertion)
// wrong: `low == (x & 0xffff)` -> `low == x` (assertion)
// wrong: `back == n` -> `back >= 0` (assertion)
// wrong: `u.flags.low == 4` -> `u.flags.low == 0` (assertion)
#include <assert.h>
#include <stdint.h>
#include <string.h>

unsigned __VERIFIER_nondet_uint(void);
int __VERIFIER_nondet_int(void);

union word {
  uint32_t word;
  uint16_t half[2];
  uint8_t bytes[4];
  float real;
  struct { unsigned low : 4, high : 12; } flags;
};

static void copy_bytes(void *to, const void *from, size_t size)
{
  for (size_t i = 0; i < size; i++)
    ((char *)to)[i] = ((const char *)from)[i];
}

int main(void)
{
  union word u = {0x01020304}, part;
  const unsigned char *b = (const unsigned char *)&u;
  assert(b[0] == 4 && u.half[1] == 0x0102 && u.flags.low == 4 && u.flags.high == 0x030);
  u.bytes[2] = 0xff;
  assert(u.word == 0x01ff0304);
  u.real = 1.0f;
  assert(u.word == 0x3f800000);

  part.half[0] = 1;
  part.half[1] = 2;
  assert(part.word == 0x20001);

  union { _Bool value; unsigned char byte; } truth;
  truth.byte = 1;
  assert(truth.value);

  uint32_t words[2] = {0x11223344, 0x55667788}, across;
  const char *from = (const char *)words;
  memcpy(&across, from + 2, 4);
  assert(across == 0x77881122);
  memset(words, 0xab, 5);
  assert(words[0] == 0xabababab && words[1] == 0x556677ab && memcmp(words, "\xab\xab", 2) == 0);

  uint32_t x = __VERIFIER_nondet_uint(), copy;
  uint16_t low;
  copy_bytes(&copy, &x, 4);
  memcpy(&low, &x, 2);
  assert(copy == x);
  assert(low == (x & 0xffff));

  int n = __VERIFIER_nondet_int(), back;
  copy_bytes(&back, &n, sizeof n);
  assert(back == n);
}
