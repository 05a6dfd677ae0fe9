// flags: -m32
// gcc extends the sign of a pointer that goes to a wider integer. An index into rows of variable length is not cut to a pointer's width.
// wrong: `(uint64_t)(uintptr_t)&c >> 32` -> `(uint64_t)&c >> 32` (assertion)
// wrong: `far = 1` -> `far = 1LL << 32` (out-of-bounds)
#include <assert.h>
#include <stdint.h>

int main(void)
{
  int n = 2;
  long long far = 1;
  char c, rows[2][n], (*row)[n] = rows;
  assert((uint64_t)(uintptr_t)&c >> 32 == 0);
  *(char *)(uint64_t)&c = 1;
  row[far][0] = c;
}
