// expect: verified
#include <assert.h>
#include <stdarg.h>
static int largest(int count, ...)
{
  va_list rest;
  va_start(rest, count);
  int best = 0;
  while (count--) { int v = va_arg(rest, int); if (v > best) best = v; }
  va_end(rest);
  return best;
}
int main(void) { assert(largest(3, 2, 9, 4) == 9); }

// wrong: `largest(3, 2` -> `largest(4, 2` (out-of-bounds)
