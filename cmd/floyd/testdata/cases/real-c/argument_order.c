// Two uses of va_arg among the operands of one operator may come in either order.
// wrong: `int) + va_arg` -> `int) - va_arg` (assertion)
#include <assert.h>
#include <stdarg.h>

static int sum(int count, ...)
{
  va_list rest;
  va_start(rest, count);
  int result = va_arg(rest, int) + va_arg(rest, int);
  va_end(rest);
  return result;
}

int main(void) { assert(sum(2, 5, 3) > 0); }
