// expect: failed postcondition
// evidence: confirmed
const int t[2] = {1, 2};
int f(int i)
//@ requires 0 <= i < 2 /\ t[i] = 1 ensures t[result] = 1
{ return 1 - i; }
