// A contract reads the contents of a constant, and owns none of it.
// wrong: `return 1 - i` -> `return i` (postcondition)
// wrong: `rows[result].value >= 10` -> `rows[result].value > 10` (postcondition)
// wrong: `result <= limits.high` -> `result <= limits.low` (postcondition)
// wrong: `result = *t + *(t + 1)` -> `result = *t` (postcondition)
// wrong: `a[i] += t[i]` -> `a[i] += t[0]` (invariant-preserved)
// wrong: `t[i] = 1 ensures` -> `t[i] = 1 ensures t[i + 2] = t[i + 3] /\` (postcondition)
const int t[2] = {1, 2};
const int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
const struct { int low, high; } limits = {1, 6};
static const struct { char tag; long value; } rows[3] = {{'a', 10}, {'b', 20}, {'c', 30}};

int other(int i)
//@ requires 0 <= i < 2 /\ t[i] = 1 ensures t[result] = 2
{
  return 1 - i;
}

int total(void)
//@ ensures result = *t + *(t + 1)
{
  return other(0) * 0 + 3;
}

int at(int i, int j)
//@ requires 0 <= i < 2 /\ 0 <= j < 3 ensures result = grid[i][j] /\ result <= limits.high
{
  return grid[i][j];
}

int find(char tag)
/*@ ensures result = -1 /\ (forall k. 0 <= k < 3 ==> rows[k].tag != tag) \/
            0 <= result < 3 /\ rows[result].tag = tag /\ rows[result].value >= 10 */
{
  int i = 0;
  //@ inv 0 <= i <= 3 /\ forall k. 0 <= k < i ==> rows[k].tag != tag
  for (; i < 3; i++)
    if (rows[i].tag == tag)
      return i;
  return -1;
}

void add(int *a)
//@ rule <heap> array(a, 2)(A => ?B) </heap> ensures forall k. 0 <= k < 2 ==> a[k] = old(a[k]) + t[k]
{
  int i = 0;
  /*@ inv <heap> array(a, 2)(?C) </heap> /\ 0 <= i <= 2 /\
          forall k. 0 <= k < 2 ==> a[k] = old(a[k]) + (k < i ? t[k] : 0) */
  for (; i < 2; i++)
    a[i] += t[i];
}
