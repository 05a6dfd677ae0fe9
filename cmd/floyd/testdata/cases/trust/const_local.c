// expect: verified
// wrong: `int changing = 1` -> `const int changing = 1` (invalid-dereference)
// wrong: `(int n)` -> `(const int n)` (invalid-dereference)
// wrong: `= (int[]){1}` -> `= (int *)(const int[]){1}` (invalid-dereference)
// wrong: `rounds += *again;` -> `set(again), rounds++;` (invalid-dereference)
static void set(const int *p) { *(int *)p = 2; }
static void reset(int n) { set(&n); }

int sum(int count)
//@ requires count >= 0
{
  const int steps[] = {1, 2};
  int total = 0;
  //@ inv total >= 0
  while (count-- > 0) {
    const int *step = steps;
    total += *step;
  }
  return total + steps[1];
}

int main(void)
{
  int changing = 1, *literal = (int[]){1};
  set(&changing);
  set(literal);
  reset(0);
  int rounds = 0;
back:;
  const int again[] = {1};
  rounds += *again;
  if (rounds < 2)
    goto back;
}
