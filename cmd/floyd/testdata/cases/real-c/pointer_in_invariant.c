// A pointer that only facts describe is called in each case that they leave.
// wrong: `move = &up \/ move = &stay` -> `true` (undecided)
// wrong: `{ return n; }` -> `{ return n - 1; }` (invariant-preserved)
// wrong: `requires f = &up` -> `requires f != 0` (undecided)
static int up(int n) { return n + 1; }
static int stay(int n) { return n; }

int walk(int steps)
//@ ensures result >= 0
{
  int (*move)(int) = up;
  int at = 0;
  //@ inv at >= 0 /\ (move = &up \/ move = &stay)
  for (int i = 0; i < steps; i++) {
    at = move(at);
    move = move == up ? stay : up;
  }
  return at;
}

int once(int (*f)(int))
//@ requires f = &up ensures result = 1
{
  return f(0);
}
