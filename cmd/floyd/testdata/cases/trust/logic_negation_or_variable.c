// A !x that reads as a negation is not taken for a new variable, which anything would fit.
enum { ON = 1 };

int negated(int x)
//@ rule <k> $ => return !(x); </k>
{
  return !x;
}

void toggle(int *p)
//@ rule <heap> p |-> (v => !(v)) </heap>
{
  *p = !*p;
  //@ assert *p == !(v)
}

int zero(int x, int y)
//@ requires y == !(x)
//@ ensures ON == !(result) /\ result == !(ON)
{
  //@ assert x = !x
  //@ assert y + 1 == 1 + !(x)
  return 0;
}
// wrong: `return !(x)` -> `return !x` (type)
// wrong: `!(v)` -> `!v` (type)
// wrong: `y == !(x)` -> `y == !x` (type)
// wrong: `*p == !(v)` -> `*p == !v` (type)
// wrong: `!(result)` -> `!result` (type)
// wrong: `!(ON)` -> `!ON` (type)
// wrong: `assert x = !x` -> `assert y == !x` (type)

int move_all(int n)
//@ requires n >= 0 ensures result == n
{
  int moved = 0, left = n;
  //@ inv moved + left == !n && left >= 0
  for (; left > 0; left--)
    moved++;
  return moved;
}
