// expect: verified
// Orders that reach the same state are followed once, and those that differ are all kept.
// wrong: `assert(last <= 1);` -> `assert(last == 0);` (assertion)
// wrong: `return 1;` -> `return ticks;` (bound)
#include <assert.h>

static long memo[31];
static int calls, last, ticks;

static long remembered(int n)
{
  if (n < 2)
    return n;
  if (memo[n] == 0)
    memo[n] = remembered(n - 1) + remembered(n - 2);
  return memo[n];
}

static int counted(int n)
{
  calls++;
  last = n;
  return n < 2 ? n : counted(n - 1) + counted(n - 2);
}

static int tick(void)
{
  ticks++;
  return 1;
}

static int same(int a, int b, int c, int d, int e, int f, int g) { return a == b && b == c && c == d && d == e && e == f && f == g; }

int main(void)
{
  assert(remembered(30) == 832040);
  assert(counted(10) == 55 && calls == 177);
  assert(last <= 1);
  assert(same(tick(), tick(), tick(), tick(), tick(), tick(), tick()));
}
