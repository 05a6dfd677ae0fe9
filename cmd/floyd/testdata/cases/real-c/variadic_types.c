// wrong: `sum(2, 1, 2)` -> `sum(3, 1, 2)` (out-of-bounds)
// wrong: `sum(2, 1, 2)` -> `sum(2, 1, 2L)` (type)
// wrong: `sum(2, 1, 2)` -> `sum(2, 1, 2.0)` (type)
// wrong: `7u` -> `-1u` (type)
// wrong: `(char *)0` -> `0` (type)
// wrong: `0.5f, corner` -> `0.5f, 1` (type)
#include <assert.h>
#include <stdarg.h>

struct point { int x, y; };

static int sum(int count, ...)
{
  va_list rest;
  va_start(rest, count);
  int total = 0;
  while (count--)
    total += va_arg(rest, int);
  va_end(rest);
  return total;
}

static int initials(const char *first, ...)
{
  va_list rest;
  va_start(rest, first);
  int total = 0;
  for (const char *s = first; s; s = va_arg(rest, void *))
    total += s[0];
  va_end(rest);
  return total;
}

static int mixed(int unused, ...)
{
  va_list rest;
  va_start(rest, unused);
  double scale = va_arg(rest, double);
  struct point p = va_arg(rest, struct point);
  va_end(rest);
  return (p.x + p.y) * scale;
}

int main(void)
{
  assert(sum(2, 1, 2) == 3 && sum(2, (char)1, 7u, "unread") == 8);
  assert(initials("a", "b", (char *)0) == 'a' + 'b');
  struct point corner = {3, 5};
  assert(mixed(0, 0.5f, corner) == 4);
}
