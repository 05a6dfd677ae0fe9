// A function meets a pointer's contract by its body, or by its own contract.
// wrong: `buf[0] = 0;` -> `buf[n] = 0;` (out-of-bounds|invalid-dereference)
// wrong: `return 1;` -> `return 2;` (postcondition)
// wrong: `return 1;` -> `return calls++ > 0;` (invalid-dereference)
// wrong: `ensures result = 0` -> `ensures result >= 0` (postcondition)
// wrong: `requires n >= 0 ensures result = 0` -> `requires n > 0 ensures result = 0` (precondition)
// wrong: `r(b, 8)` -> `r(b, 9)` (precondition|out-of-bounds)
// wrong: `fill(nothing)` -> `fill(0)` (null-dereference)
// wrong: `fill(nothing)` -> `fill((reader)drop)` (type)
#include <assert.h>

typedef int (*reader)(char *buf, int n)
//@ rule <heap>... array(buf, n)(_) ...</heap> requires 0 <= n ensures 0 <= result <= n
;

int calls;

static int one(char *buf, int n)
{
  if (n == 0)
    return 0;
  buf[0] = 0;
  return 1;
}

int nothing(char *buf, int n)
//@ requires n >= 0 ensures result = 0
{
  return 0;
}

void drop(int n) /*@ ensures true */ {}

int fill(reader r)
//@ ensures 0 <= result <= 8
{
  char b[8];
  return r(b, 8);
}

int fill_if_given(reader r)
//@ ensures result <= 4
{
  char b[4];
  return r ? r(b, 4) : -1;
}

int main(void)
{
  assert(fill(one) <= 8);
  fill(nothing);
  fill_if_given(0);
}
