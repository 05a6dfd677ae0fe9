// wrong: `va_copy(again, rest);` -> `` (uninitialized)
// wrong: `int twice = add(count, again);` -> `va_end(again); int twice = add(count, again);` (uninitialized)
// wrong: `return both(2, 3, 4) - 14;` -> `both(2, 3, 4); return add(1, kept);` (invalid-dereference)
#include <stdarg.h>

static va_list kept;

static int add(int count, va_list from)
{
  int total = 0;
  for (int i = 0; i < count && i < 2; i++)
    total += va_arg(from, int);
  return total;
}

static int both(int count, ...)
{
  va_list rest, again;
  va_start(rest, count);
  va_copy(kept, rest);
  va_copy(again, rest);
  int once = add(count, rest);
  int twice = add(count, again);
  va_end(rest);
  va_end(again);
  return once + twice;
}

int main(void) { return both(2, 3, 4) - 14; }
