// flags: --overflow
// wrong: `(unsigned __int128)a * b` -> `(unsigned __int128)(a * b)` (assertion)
// wrong: `(__int128)1 << 126` -> `(__int128)1 << 127` (overflow)
// wrong: `(__int128)1 << 126` -> `(__int128)1 << 128` (invalid-shift)
// wrong: `0x1p127 == ` -> `0x1p128 == ` (overflow)
#include <assert.h>

int main(void)
{
  unsigned long a = -1, b = -1;
  unsigned __int128 product = (unsigned __int128)a * b, zero = 0;
  assert(product >> 64 == a - 1 && (unsigned long)product == 1 && ~zero + 1 == 0);
  __int128 large = (__int128)1 << 126;
  assert(-large / 3 % 10 == -1 && (double)large == 0x1p126);
  assert((unsigned __int128)0x1p127 == (unsigned __int128)large * 2);
}
