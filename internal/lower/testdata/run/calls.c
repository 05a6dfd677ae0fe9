#include <assert.h>
#include <stdarg.h>

struct pair { int a, b; };
static int up(int n) { return n + 1; }
static int down(int n) { return n - 1; }
static int (*const moves[])(int) = {up, &down, 0};
static int (*pick(int i))(int) { return i ? down : up; }

static double rest(va_list list)
{
  struct pair p = va_arg(list, struct pair);
  return p.b + va_arg(list, double);
}

static double mixed(int count, ...)
{
  va_list list, again;
  va_start(list, count);
  va_copy(again, list);
  int first = va_arg(list, int);
  assert(va_arg(again, int) == first);
  double sum = first + rest(list);
  va_end(again);
  va_end(list);
  return sum;
}

static int last(int n)
{
  char *bytes = __builtin_alloca(n);
  bytes[n - 1] = 7;
  return bytes[n - 1];
}

int main(void)
{
  int (*f)(int) = up, (*old)() = down;
  void *erased = f;
  assert(f(1) == 2 && (**f)(1) == 2 && (&down)(1) == 0 && old(1) == 0 && ((int (*)(int))erased)(1) == 2);
  assert(f == *moves && f != down && !moves[2] && &*f == up && pick(1)(pick(0)(5)) == 5);
  assert(mixed(3, (char)1, (struct pair){2, 3}, 0.5f) == 4.5 && last(3) == 7);
}
