// No array is long enough to show the overflow, and that must not hide the real bug.
// flags: --overflow
// expect: failed postcondition
// evidence: confirmed
int after(int *a, int n)
/*@ rule <heap>... array(a, n)(A) ...</heap>
    requires forall i. 0 <= i < n ==> A[i] = i ensures result = n */
{
  return n + 1; // here
}
