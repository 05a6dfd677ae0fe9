// expect: failed postcondition
// The counterexample has 2^40 nodes, which share their subtrees.
//@ function full(n : Int) : Tree := if n <= 0 then leaf else node(full(n - 1), 1, full(n - 1))

int f(int p)
//@ requires T = full(40) /\ p = height(T) ensures result = 1
{
  return 0;
}
