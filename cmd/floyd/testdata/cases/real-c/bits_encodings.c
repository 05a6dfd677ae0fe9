// expect: verified
// wrong: `(uint32_t) (n >> 31)` -> `(uint32_t) (n >> 30)` (postcondition)
// wrong: `array(out, 5)` -> `array(out, 4)` (out-of-bounds)
// wrong: `(byte & 0x7f) << shift` -> `(byte & 0xff) << shift` (postcondition)
// wrong: `shift < 64` -> `shift < 71` (invalid-shift)
// wrong: `alphabet[group >> 12 & 63]` -> `alphabet[group >> 12 & 127]` (out-of-bounds)
// wrong: `c - 'a' + 26` -> `c - 'a' + 25` (postcondition)
// wrong: `(s[1] & 0x3f) << 6 | (s[2] & 0x3f);` -> `(s[1] & 0x1f) << 6 | (s[2] & 0x3f);` (postcondition)
// wrong: `0xDC00 | (c & 0x3ff)` -> `0xDC00 | (c & 0x1ff)` (postcondition)
// wrong: `"0123456789abcdef"` -> `"0123456789abcdeg"` (postcondition)
// wrong: `c | 0x20` -> `c | 0x21` (postcondition)
#include <stddef.h>
#include <stdint.h>

uint32_t zigzag(int32_t n)
//@ requires -2147483648 <= n /\ n <= 2147483647
//@ ensures result = (n >= 0 ? 2 * n : -2 * n - 1)
{ return (uint32_t) n << 1 ^ (uint32_t) (n >> 31); }

static size_t put_varint(uint8_t *out, uint32_t n) {
  size_t length = 0;
  for (; n >= 0x80; n >>= 7) out[length++] = n | 0x80;
  out[length++] = n;
  return length;
}

static uint64_t get_varint(const uint8_t *in, size_t length) {
  uint64_t n = 0;
  for (unsigned shift = 0; length > 0 && shift < 64; shift += 7, length--) {
    uint64_t byte = *in++;
    n |= (byte & 0x7f) << shift;
    if (!(byte & 0x80)) break;
  }
  return n;
}

uint64_t varint_and_back(uint8_t *out, uint32_t n)
//@ rule <heap>... array(out, 5)(O => ?O) ...</heap>
//@ ensures result = n
{ return get_varint(out, put_varint(out, n)); }

uint64_t any_varint(const uint8_t *in, size_t length)
//@ rule <heap>... array(in, length)(I) ...</heap>
{ return get_varint(in, length); }

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static uint32_t sextet(char c) {
  if (c >= 'a') return c - 'a' + 26;
  if (c >= 'A') return c - 'A';
  if (c >= '0') return c - '0' + 52;
  return c == '+' ? 62 : 63;
}

uint32_t base64_and_back(uint8_t a, uint8_t b, uint8_t c)
//@ ensures result = 65536 * a + 256 * b + c
{
  uint32_t group = a << 16 | b << 8 | c, back = 0;
  char text[4] = {alphabet[group >> 18], alphabet[group >> 12 & 63], alphabet[group >> 6 & 63], alphabet[group & 63]};
  for (int i = 0; i < 4; i++) back = back << 6 | sextet(text[i]);
  return back;
}

static void put_utf8(uint8_t *s, uint32_t c) {
  int more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  for (int i = more; i > 0; i--, c >>= 6) s[i] = 0x80 | (c & 0x3f);
  s[0] = more ? 0xff80 >> more | c : c;
}

uint32_t utf8_and_back(uint32_t c)
//@ requires c < 1114112
//@ ensures result = c
{
  uint8_t s[4] = {0};
  put_utf8(s, c);
  if (!(s[0] & 0x80)) return s[0];
  if ((s[0] & 0xe0) == 0xc0) return (s[0] & 0x1f) << 6 | (s[1] & 0x3f);
  if ((s[0] & 0xf0) == 0xe0) return (s[0] & 0x0f) << 12 | (s[1] & 0x3f) << 6 | (s[2] & 0x3f);
  return (s[0] & 7) << 18 | (s[1] & 0x3f) << 12 | (s[2] & 0x3f) << 6 | (s[3] & 0x3f);
}

uint16_t low_surrogate(uint32_t c)
//@ requires 65536 <= c /\ c < 1114112
//@ ensures result = 56320 + (c - 65536) % 1024
{ return 0xDC00 | (c & 0x3ff); }

char hex_digit(unsigned n)
//@ ensures result = (n % 16 < 10 ? '0' + n % 16 : 'a' + n % 16 - 10)
{ return "0123456789abcdef"[n & 15]; }

char lower(char c)
//@ requires 'A' <= c /\ c <= 'Z'
//@ ensures result = c - 'A' + 'a'
{ return c | 0x20; }
