// expect: failed invariant-preserved
// evidence: confirmed a = array [
int largest(int *a, int n)
/*@ rule <heap>... array(a, n)(A) ...</heap>
    requires n > 0 ensures forall i. 0 <= i < n ==> A[i] <= result */
{
  int best = a[0];
  //@ inv 1 <= k <= n /\ (forall i. 0 <= i < k ==> A[i] <= best) // here
  for (int k = 1; k < n; k++)
    if (a[k] > a[k - 1]) best = a[k];
  return best;
}
