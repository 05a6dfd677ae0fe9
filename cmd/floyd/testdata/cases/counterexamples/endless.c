// The postcondition is never reached, so its failure cannot be confirmed.
// expect: failed postcondition
// evidence: unconfirmed
// note: does not seem to end
int count(int n)
//@ requires n >= 0 ensures result = n
{
  if (n == 0) return 0;
  return 1 + count(n + 1); // here
}
