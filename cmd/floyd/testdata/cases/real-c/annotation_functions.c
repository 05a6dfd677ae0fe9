// A function's name is its address, where it is not a logical variable.
static int up(int n) { return n + 1; }
static int down(int n) { return n - 1; }

struct stepper { int (*step)(int); };

void reverse(struct stepper *s)
//@ rule <heap>... s->step |-> (up => down) ...</heap>
{
  s->step = down;
}

int apply(int (*step)(int), int n)
//@ requires step = up \/ step = &down ensures result != n
{
  return step(n);
}

// wrong: `s->step = down` -> `s->step = up` (postcondition)
// wrong: `return n - 1` -> `return n` (postcondition)
