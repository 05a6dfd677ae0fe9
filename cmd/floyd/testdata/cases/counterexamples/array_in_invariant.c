// The invariant speaks of the array through C's subscripts.
// expect: failed invariant-preserved
// evidence: confirmed a = array [
int smallest(int *a, int n)
/*@ rule <heap>... array(a, n)(A) ...</heap>
    requires n > 0 ensures 0 <= result < n /\ forall k. 0 <= k < n ==> A[result] <= A[k] */
{
  int m = 0;
  //@ inv 0 <= m < j <= n /\ forall k. 0 <= k < j ==> a[m] <= a[k] // here
  for (int j = 1; j < n; j++)
    if (a[j] > a[m]) m = j;
  return m;
}
