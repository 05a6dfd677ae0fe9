// Contracts on a field and on a parameter, in patterns, structs by value and results, and recursion through one.
// wrong: `return n > 0 ? self->step(self, n - 1) : 0;` -> `return n > 0 ? self->step(self, n - 1) - 1 : 0;` (postcondition)
// wrong: `return f(5);` -> `return f(-5);` (precondition)
// wrong: `{ return x / 2; }` -> `{ return x - 2; }` (postcondition)
// wrong: `ensures result >= -1` -> `ensures result >= 1` (postcondition)
// wrong: `m = {down}` -> `m = {0}` (precondition|null-dereference)
struct machine {
  int (*step)(struct machine *self, int n)
  //@ rule <heap>... self->step |-> s ...</heap> requires s != 0 ensures result >= 0
  ;
};

static int down(struct machine *self, int n) { return n > 0 ? self->step(self, n - 1) : 0; }

int start(int n)
//@ ensures result >= 0
{
  struct machine m = {down};
  return m.step(&m, n);
}

static int half(int x) { return x / 2; }

int at_five(int (*f)(int x) /*@ requires x >= 0 ensures result >= 0 */)
//@ ensures result >= 0
{
  return f(5);
}

typedef int (*natural)(int x) /*@ requires x >= 0 ensures result >= 0 */;
typedef int (*looser)(int x) /*@ requires x > 0 ensures result >= -1 */;
struct pair { natural first, second; };

natural choose(void)
//@ ensures result != 0
{
  return half;
}

int both(struct pair p)
//@ ensures result >= 0
{
  looser other = p.second;
  if (other)
    other(1);
  return p.first(1);
}

int main(void)
{
  at_five(half);
  return both((struct pair){choose(), half});
}
