#include <assert.h>
#include <stddef.h>

union number { int whole; double real; char *text; };
struct __attribute__((packed)) frame { char kind; int length; struct { short first, rest[2]; } body; };
struct tagged { int kind; union { long count; unsigned char bytes[8]; }; };
typedef union { int *numbers; char *text; } either __attribute__((transparent_union));

static union number doubled(union number n) { return (union number)(2 * n.whole); }
static int first(either e) { return *e.numbers; }

static int sum(struct frame *f) { return f->length + f->body.first + f->body.rest[1]; }

static double _Complex same(double _Complex z) { return z; }

static void copies(void)
{
  union { double _Complex whole; double parts[2]; } a = {.parts = {1, 2}}, b;
  double _Complex kept = a.whole;
  b.whole = same(kept);
  assert(b.parts[1] == 2);
}

int main(void)
{
  copies();
  union number n = (union number)1.5;
  assert(n.real == 1.5 && doubled((union number)4).whole == 8);
  struct tagged t = {1, {0x0102}};
  assert(t.bytes[1] == 1 && offsetof(struct tagged, bytes) == 8 && first(&t.kind) == 1);
  struct frame frames[2] = {{0}, {1, 2, {3, {4, 5}}}};
  assert(sum(&frames[0]) == 0 && sum(&frames[1]) == 10 && _Alignof(frames[0].length) == 1);
}
