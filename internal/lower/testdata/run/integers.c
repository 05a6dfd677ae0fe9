#include <assert.h>
#include <limits.h>
#include <stddef.h>

#define HAS_TYPE(e, T) _Generic(e, T: 1, default: 0)
enum colour { red, green = 5, blue };
enum sign { minus = -1, plus = 1 };
struct layout { char c; long l; short s[3]; struct { char x; int y; } in; };

static_assert(HAS_TYPE(2147483647, int) && HAS_TYPE(2147483648, long) && HAS_TYPE(0x80000000, unsigned), "");
static_assert(HAS_TYPE(1u + 1l, long) && HAS_TYPE(1ul + 1ll, unsigned long long) && HAS_TYPE('a', int), "");
static_assert(HAS_TYPE((char)1 << 1l, int) && HAS_TYPE(1 ? 1 : 1u, unsigned) && HAS_TYPE(sizeof 1, size_t), "");
static_assert(sizeof(struct layout) == 32 && _Alignof(struct layout) == 8, "");
static_assert(offsetof(struct layout, s[2]) == 20 && offsetof(struct layout, in.y) == 28, "");
static_assert(-7 / 2 == -3 && -7 % 2 == -1 && -7 >> 1 == -4 && !(-1 < 1u) && (0 && 1 / 0) == 0, "");
static_assert('\377' == -1 && '\x41' == 65 && 'ab' == 0x6162 && L'\377' == 255 && 010 == 8 && 0b11 == 3, "");
static_assert(sizeof "a\0" "b" == 4 && sizeof L"ab" == 12 && sizeof "\u00e9" == 3 && blue == 6, "");

static int narrow(char c) { return c; }
static unsigned char low_byte(int n) { return n; }

int main(void)
{
  int minus_one = -1, seven = 7;
  unsigned u = 0;
  unsigned char byte = 250;
  signed char small = 127;
  _Bool flag = 256;
  unsigned long big = ULONG_MAX;
  enum colour colour = red;
  enum sign sign = minus;

  assert(u - 1 == UINT_MAX && minus_one > u && minus_one < (long)u);
  assert(byte + byte == 500 && (byte += 10) == 4 && ++small == -128 && ~byte == -5);
  assert(flag == 1 && ++flag == 1 && flag-- && !flag && !flag-- && flag);
  assert(big + 1 == 0 && big / 2 == LONG_MAX && big >> 63 == 1 && (int)big == -1 && -big == 1);
  assert(-seven / 2 == -3 && -seven % 2 == -1 && -seven >> 1 == -4 && (seven << 2 | 1) == 29);
  assert((seven & 5) == 5 && (seven ^ 2) == 5 && +seven == 7 && !!seven == 1);
  assert(narrow(300) == 44 && low_byte(-1) == 255 && (short)(seven * 10000) == 4464);
  assert(colour - 1 > 0 && sign < 0);
  assert((seven > 0 ? minus_one : u) == UINT_MAX && (seven ?: 3) == 7 && (u ?: 3) == 3);
  seven <<= 2, seven -= 3, seven *= 2, seven /= 3, seven %= 9, seven |= 8, seven &= 13, seven ^= 1, seven >>= 1;
  assert(seven == 6);
  minus_one /= 2u;
  assert(minus_one == INT_MAX);
  assert((size_t)&((struct layout *)0)->l == 8);
  return 0;
}
