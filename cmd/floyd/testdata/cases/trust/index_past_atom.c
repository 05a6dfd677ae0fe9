// expect: failed postcondition
// evidence: confirmed
void f(int *a, int n)
//@ rule <heap>... array(a, n)(A), array(a + n, n)(B => ?C) ...</heap> if n > 0
//@ ensures forall i. 0 <= i < 2 * n ==> a[i] = old(a[i])
{ a[n]++; }
