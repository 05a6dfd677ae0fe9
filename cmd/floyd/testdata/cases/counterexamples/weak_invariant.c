// The code is right, so no run fails.
// expect: failed postcondition
// evidence: unconfirmed
// note: here the proof has n = 
int twice(int n)
//@ requires n >= 0 ensures result = 2 * n
{
  int i = 0, s = 0;
  //@ inv i <= n
  while (i < n) { i++; s += 2; }
  return s; // here
}
