// A run breaks the invariant, but the code meets its contract.
// expect: failed invariant-preserved
// evidence: unconfirmed n = 1
// note: the invariant may be what is wrong
int count(int n)
//@ requires n >= 0 ensures result = n
{
  int i = 0;
  //@ inv i = 0 /\ i <= n // here
  while (i < n) i++;
  return i;
}
