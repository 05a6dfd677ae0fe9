#include <assert.h>
#include <stddef.h>

static const double third = 1.0 / 3, negative_zero = -0.0;
static const int truncated = 2.9 * -2, chosen = 0.5 && !0.0 ? 1 : 2;
static const __int128 wide = (__int128)1 << 100;
enum { SCALED = (int)(1.5 * 10) };
_Static_assert(sizeof 1.f == 4 && sizeof(1.f * 1L) == 4 && sizeof(1.f + 1.) == 8 && sizeof 0x1p3L == 16 && 0.1q != 0.1L, "");
_Static_assert(sizeof 9223372036854775808 == 16 && -9223372036854775808 < 0 && sizeof 0x8000000000000000 == 8, "");
_Static_assert(((unsigned __int128)-1 >> 64) == 0xffffffffffffffff && ((__int128)-7 << 0) / 2 == -3, "");

static void floating(double half, float tenth, int three)
{
  assert(third == 1.0 / three && truncated == -5 && chosen == 1 && SCALED == 15);
  assert(0x1.8p1 == three && 15e-1 == three * half && .5f == half && tenth != 0.1 && tenth == 0.1f);
  assert(!negative_zero && 1 / negative_zero < 0 && half && (_Bool)half && (half ? three : 0.5) == 3);
  assert(half++ == .5 && --half == .5 && (half *= three) == 1.5);
  assert((three /= 2.0) == 1 && (three += 0.9) == 1 && (unsigned char)(half * 100) == 150);
}

static void widths(__int128 one)
{
  unsigned __int128 square = (unsigned __int128)0xffffffffffffffff * 0xffffffffffffffff;
  assert((one << 100) == wide && wide && square >> 64 == 0xfffffffffffffffe && (long)square == 1);

  struct { unsigned long u : 40; long s : 40; unsigned long long w : 32; } b = {0xffffffffff, -1, 0xffffffff};
  assert(b.u + 1 == 0 && b.u + 1L == 0x10000000000 && b.u << 8 == 0xffffffff00 && ~b.u == 0 && -b.u == 1);
  assert(b.u == -1 && b.u == b.s && b.s < 0 && b.s * 3 == -3 && b.w + 1 == 0 && (one ? b.u : -1) + 1 == 0);
  assert(++b.u == 0 && (b.s = 1L << 39) < 0);
}

static void characters(void)
{
  const wchar_t *text = L"a" "é\U0001F600";
  assert(text[1] == 0xe9 && text[2] == 0x1f600 && text[3] == 0);
  assert(sizeof u"\U0001F600" == 6 && u"\U0001F600"[1] == 0xde00 && sizeof u8"é" == 3 && U'é' == 0xe9 && '\xff' == -1);
}

int main(void)
{
  floating(0.5, 0.1, 3);
  widths(1);
  characters();
}
