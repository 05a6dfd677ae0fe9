#include <assert.h>
#include <stddef.h>

struct point { int x, y; };
union number { char low; long whole; struct point point; double real; };
struct tagged { char tag; union { short small; struct point point; }; int after; };
struct list { int count; short items[]; };
struct __attribute__((packed)) tight { char c; long l; unsigned long long wide : 40; };

static int calls;
static int next(void) { return ++calls; }
static int twice(int n) { return 2 * n; }

static union number first = {7}, chosen = {.point.y = 3}, last = {.whole = -1, .low = 1};
static struct list three = {3, {4, 5, 6}}, elided = {2, 7, 8}, designated = {.items[3] = 9};
static struct point grid[3][2] = {[0 ... 2][1].y = 4, [1] = {{1}}}, literal = (struct point){5, 6};
static int (*const table[])(int) = {twice, &twice, [3] = twice};
static double ratios[] = {1, 1 / 4.0, -0.0, (int)2.9 * 1.5f};
static long address = (long)&calls + 4;
static int scalar = (int){8};
static struct tight packed = {1, 2, 1ULL << 39};
static wchar_t wide[] = L"aé";
static __int128 large = (__int128)1 << 100;

static void statics(void)
{
  assert(first.whole == 7 && chosen.point.x == 0 && chosen.point.y == 3 && last.whole == 1);
  assert(three.items[2] == 6 && elided.items[1] == 8 && designated.items[2] == 0 && designated.items[3] == 9);
  assert(grid[0][1].y == 4 && grid[1][0].x == 1 && grid[1][1].y == 0 && grid[2][1].y == 4 && literal.y == 6);
  assert(sizeof table / sizeof *table == 4 && table[1](2) == 4 && !table[2] && table[3] == twice);
  assert(ratios[1] == 0.25 && 1 / ratios[2] < 0 && ratios[3] == 3);
  assert(address - 4UL == (unsigned long)&calls && scalar == 8 && large >> 100 == 1);
  assert(packed.l == 2 && packed.wide >> 39 == 1 && sizeof wide == 3 * sizeof *wide && wide[1] == 0xe9);
}

static void unions(void)
{
  struct point p = {1, 2};
  union number copied = chosen, inside[] = {copied, 3, {.real = 0.5}}, both = {.point.x = 1, .point.y = 2};
  assert(inside[0].point.y == 3 && inside[1].low == 3 && inside[2].real == 0.5 && both.point.x == 1);
  struct tagged a = {1, 2, 3}, b = {.point = p, 4}, c = {.point.x = 5, 6, 7};
  assert(a.small == 2 && a.after == 3 && b.point.y == 2 && b.after == 4 && c.point.y == 6 && c.after == 7);
}

static void overriding(void)
{
  int dropped[2] = {next(), 2, [0] = 5}, once[4] = {[0 ... 3] = next(), [2] = 0};
  assert(calls == 1 && dropped[0] == 5 && once[0] == 1 && once[2] == 0 && once[3] == 1);
  struct { char text[4]; struct point p; } s = {"abc", {1, 2}, .text[1] = 0, .p.x = 3}, t = {.p = {1, 2}, .p = {.x = 3}};
  assert(s.text[0] == 'a' && s.text[1] == 0 && s.text[2] == 'c' && s.p.x == 3 && s.p.y == 2 && t.p.y == 0);
  struct point all[3] = {[0 ... 2] = {next(), 9}}, backward[] = {[2] = {3}, [0] = {1}, [1] = {2}, [0].y = 4};
  struct point elided[] = {packed.wide >> 39, packed.c, packed.wide};
  assert(sizeof elided == 2 * sizeof *elided && elided[0].x == 1);
  assert(calls == 2 && all[2].x == 2 && all[1].y == 9 && backward[0].x == 1 && backward[0].y == 4 && backward[2].x == 3);
}

int main(void)
{
  statics();
  unions();
  overriding();
}
