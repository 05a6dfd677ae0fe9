// expect: failed postcondition
// evidence: unconfirmed
// Nothing says what A[n] is, so no run shows that it is not 1.
void f(int *a, int n)
//@ rule <heap> array(a, n)(A) </heap> ensures A[n] = 1
{
}
