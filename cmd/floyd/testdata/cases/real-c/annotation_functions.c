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

int (*first(void))(int)
//@ rule <k> $ => return up; </k>
{
  return up;
}

void fill(int (**steps)(int), void **cookie)
//@ rule <heap>... array(steps, 2)(_ => Steps), cookie |-> (_ => up) ...</heap> ensures Steps = [up, down]
{
  steps[0] = up;
  steps[1] = down;
  *cookie = (void *) up;
}

// wrong: `=> return up;` -> `=> return down;` (postcondition)
// wrong: `steps[1] = down` -> `steps[1] = up` (postcondition)
// wrong: `(void *) up` -> `(void *) down` (postcondition)
// wrong: `s->step = down` -> `s->step = up` (postcondition)
// wrong: `return n - 1` -> `return n` (postcondition)
