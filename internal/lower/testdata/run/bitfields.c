#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum colour { red, green, blue = 152 };
struct flags { unsigned on : 1; int level : 3; unsigned : 0; _Bool set : 1; enum colour colour : 8; unsigned all : 32; };
struct packed { char before; int straddles : 12; short rest : 9; unsigned long whole : 64; };

static struct flags initial = {1, -2, 7, blue, -1};

static struct flags raised(struct flags f) { f.level++; return f; }

int main(void)
{
  assert(sizeof(struct flags) == 12 && sizeof(struct packed) == 16);
  assert(initial.on == 1 && initial.level == -2 && initial.set == 1 && initial.colour == blue && initial.all == 4294967295u);
  assert(initial.on - 2 < 0 && initial.all - 2 > 0 && -initial.on == -1 && sizeof(initial.on + 0) == 4);

  struct flags f;
  f.level = 4;
  assert(f.level == -4 && (f.on = 2) == 0 && (f.level = 7) == -1 && (f.set = 2) == 1);
  assert(f.on-- == 0 && f.on == 1 && ++f.on == 0 && (f.level -= 4) == 3 && raised(f).level == -4 && f.level == 3);
  f.on = f.level = 3;
  assert(f.on == 1 && (f.level /= -1) == -3 && (f.on ? f.on : -1) - 2 < 0);

  struct packed p = {.rest = 256, .straddles = -2048, .before = 'a'}, *q = calloc(2, sizeof *q);
  assert(p.before == 'a' && p.straddles == -2048 && p.rest == -256 && p.whole == 0 && p.whole - 1 > 0);
  q[1] = p;
  q[1].whole--;
  q->straddles |= 0x1801;
  assert(q[1].whole == 18446744073709551615ul && q[1].rest == -256 && q->straddles == -2047 && !q->rest);
  memset(q, 0xff, sizeof *q);
  assert(q->straddles == -1 && q->rest == -1);
  free(q);
  switch (f.level) {
  case -3: return 0;
  }
  return 1;
}
