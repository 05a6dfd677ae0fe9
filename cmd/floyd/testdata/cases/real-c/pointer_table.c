// A table of functions at an index that is not known, and a choice among several.
// wrong: `i < 3` -> `i < 4` (null-dereference)
// wrong: `i < 3` -> `i < 5` (out-of-bounds)
// wrong: `result >= x - 1` -> `result >= x` (postcondition)
// wrong: `flag ? up : same` -> `flag ? up : down` (postcondition)
// wrong: `flag ? up : same` -> `flag ? up : 0` (null-dereference)
static int up(int n) { return n + 1; }
static int down(int n) { return n - 1; }
static int same(int n) { return n; }
static int (*const moves[4])(int) = {up, down, up};

int step(unsigned i, int x)
//@ requires i < 3 ensures result >= x - 1
{
  return moves[i](x);
}

int choose(int flag, int y)
//@ ensures y <= result
{
  int (*move)(int) = flag ? up : same;
  return move(y);
}
