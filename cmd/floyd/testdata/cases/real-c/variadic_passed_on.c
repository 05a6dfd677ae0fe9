// A list that a callee has read from is only fit for va_end, unless the callee had a copy or a pointer.
// wrong: `int total = peek(list);` -> `int total = take(list);` (uninitialized)
// wrong: `total += advance(&list);` -> `total += relay(list);` (uninitialized)
// wrong: `va_end(list); // done` -> `peek(list);` (uninitialized)
// wrong: `va_arg(list, struct point)` -> `va_arg(list, struct ratio)` (type)
// wrong: `va_arg(list, range)` -> `va_arg(list, scale)` (type)
#include <assert.h>
#include <stdarg.h>

struct point { int x, y; };
struct ratio { float x, y; };
typedef struct { int from, to; } range;
typedef struct { float from, to; } scale;

static int take(va_list from) { return va_arg(from, int); }
static int relay(va_list from) { return take(from); }
static int advance(va_list *from) { return va_arg(*from, int); }

static int peek(va_list from)
{
  va_list copy;
  va_copy(copy, from);
  int next = take(copy);
  va_end(copy);
  return next;
}

static int sum(int unused, ...)
{
  va_list list;
  va_start(list, unused);
  int total = peek(list);
  total += advance(&list);
  total += va_arg(list, struct point).x;
  total += va_arg(list, range).to;
  total += relay(list);
  va_end(list); // done
  return total;
}

int main(void) { assert(sum(0, 1, (const struct point){2, 0}, (range){0, 3}, 4) == 11); }
