// expect: verified
// A value that is overridden is not evaluated. Compilers differ on a struct that is overridden in part.
// wrong: `.x = 1, .y = 2, .x = 3` -> `.x = 1, .y = ++count, .x = 3` (assertion)
// wrong: `.a = t, .a = {7}` -> `.a = t, .a.x = 7` (assertion)
// wrong: `.a = t, .a = {7}` -> `.a = (next(), t), .a.x = 7` (unsupported)
// wrong: `{8, 9}` -> `{own[1] + 8, 9}` (unsupported)
#include <assert.h>

struct p { int x, y; };
struct q { struct p a; char s[4]; };
int count;
int next(void) { return ++count; }

struct q global = {.a = (struct p){1, 2}, .a.x = 5, .s = "abc", .s[1] = 'x'};

int main(void)
{
  struct p t = {.x = 1, .y = 2, .x = 3};
  int list[] = {[0] = next(), [1] = 5, [0] = 6};
  struct q v = {.a = t, .a = {7}};
  int own[2] = {8, 9};
  assert(count == 0 && t.x == 3 && list[0] == 6 && v.a.x == 7 && v.a.y == 0 && own[0] == 8);
  assert(global.a.x == 5 && global.a.y == 2 && global.s[1] == 'x' && global.s[2] == 'c');
}
