// A real run overflows before it gets to the error.
// expect: failed postcondition
// evidence: unconfirmed
int triple(int n)
//@ requires n >= 2000000000 /\ n <= 2100000000 ensures result = 0
{
  return 3 * n; // here
}
