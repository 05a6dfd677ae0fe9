// expect: verified
// wrong: `assert(lines[0].to.x == 9)` -> `assert(lines[0].to.y == 2)` (assertion)
// wrong: `assert(lines[0].to.x == 9)` -> `assert(lines[0].to.y == 0)` (assertion)
// wrong: `calls == 0` -> `calls == 1` (assertion)
#include <assert.h>
struct point { int x, y; };
struct line { struct point from, to; };
static int calls;
static int next(void) { return ++calls; }
int main(void)
{
  struct point p = {1, 2};
  struct line lines[] = {{.from.x = next(), .to = p, .to.x = 9, .from = p}};
  assert(calls == 0 && lines[0].from.y == 2);
  assert(lines[0].to.x == 9);
}
