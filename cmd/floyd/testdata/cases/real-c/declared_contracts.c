// expect: verified
// A contract stands on a field, a parameter or a variable, and a definition keeps that of its prototype.
// wrong: `d->read(4)` -> `d->read(0)` (precondition)
// wrong: `return pick(n);` -> `return pick(n) + 1;` (postcondition)
// wrong: `ensures result == 1` -> `ensures result == 2` (postcondition)
typedef struct {
  int (*read)(int n) /*@ requires n > 0 ensures 0 <= result <= n */;
} device;

int (*hook)(void) /*@ ensures result == 1 */;

int choose(int n, int (*pick)(int limit) /*@ ensures result < limit */);

int choose(int n, int (*pick)(int))
//@ requires pick != 0 ensures result < n
{ return pick(n); }

int poll(device *d)
//@ rule <heap>... d->read |-> R ...</heap> requires R != 0 ensures result <= 4
{ return d->read(4); }

int notify(void)
//@ rule <heap>... &hook |-> H ...</heap> requires H != 0 ensures result < 2
{ return hook(); }
