// flags: --target=arm-none-eabi
// A va_list is a struct here, so the callee has a copy. C still leaves the caller's indeterminate.
// wrong: `int total = peek(list);` -> `int total = relay(list);` (uninitialized)
// wrong: `"%d", copy);` -> `"%d", from);` (uninitialized)
// wrong: `double (*exact)(double)` -> `SOFT double (*exact)(double)` (type)
#include <stdarg.h>
#include <stdio.h>
#define SOFT __attribute__((pcs("aapcs")))

static int take(va_list from) { return va_arg(from, int); }
static int relay(va_list from) { return take(from); }

static int peek(va_list from)
{
  va_list copy;
  va_copy(copy, from);
  int length = vsnprintf(NULL, 0, "%d", copy);
  va_end(copy);
  return length;
}

static int sum(int unused, ...)
{
  va_list list;
  va_start(list, unused);
  int total = peek(list);
  total += relay(list);
  va_end(list);
  return total;
}

static double same(double x) { return x; }

int main(void)
{
  double (*exact)(double) = (void *)same;
  SOFT int (*whole)(int, ...) = sum;
  return whole(0, 1, 2) + (exact(0) > 1);
}
