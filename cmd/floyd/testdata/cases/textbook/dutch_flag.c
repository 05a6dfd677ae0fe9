void flag(int *a, int n)
/*@ rule <heap>... array(a, n)(A => ?S) ...</heap>
    requires forall k. 0 <= k < n ==> 0 <= A[k] <= 2
    ensures isSorted(?S) /\ seq2mset(?S) = seq2mset(A) */
{
  int lo = 0, mid = 0, hi = n;
  /*@ inv <heap>... array(a, n)(?B) ...</heap> /\ 0 <= lo <= mid <= hi <= n
          /\ seq2mset(?B) = seq2mset(A) /\ (forall k. 0 <= k < n ==> 0 <= ?B[k] <= 2)
          /\ (forall k. 0 <= k < lo ==> ?B[k] = 0) /\ (forall k. lo <= k < mid ==> ?B[k] = 1)
          /\ (forall k. hi <= k < n ==> ?B[k] = 2) */
  while (mid < hi) {
    int v = a[mid];
    if (v == 0) {
      a[mid++] = a[lo];
      a[lo++] = v;
    } else if (v == 1)
      mid++;
    else {
      a[mid] = a[--hi];
      a[hi] = v;
    }
  }
}

// wrong: `a[hi] = v` -> `a[hi] = 1` (invariant-preserved)
