// expect: verified
// Calls by contract commute if their preconditions hold side by side.
// wrong: `take(p) + take(q)` -> `2 * take(p) + take(p) + 0 * take(q)` (postcondition)
// wrong: `*q + take(p)` -> `*p + take(p)` (postcondition)
// wrong: `next() + next()` -> `next() + next() * 2` (postcondition)
#include <stdio.h>

int take(int *p)
//@ rule <k> $ => return v; ...</k> <heap>... p |-> (v => 0) ...</heap>
{
  int v = *p;
  *p = 0;
  return v;
}

int both(int *p, int *q)
//@ rule <k> $ => return 0; ...</k> <heap>... p |-> (1 => 0), q |-> (1 => 0) ...</heap>
{
  int sum = take(p) + take(q);
  return sum == 2 || sum == 0 ? 0 : 1;
}

int beside(int *p, int *q)
//@ rule <k> $ => return 2; ...</k> <heap>... p |-> (1 => 0), q |-> 1 ...</heap>
{
  return *q + take(p);
}

int next(void)
//@ rule <k> $ => return v; ...</k> <in> [v] => [] ...</in>
{
  int v;
  scanf("%d", &v);
  return v;
}

int two(void)
//@ rule <k> $ => return 1; ...</k> <in> [1, 0] => [] ...</in>
{
  return next() + next();
}
