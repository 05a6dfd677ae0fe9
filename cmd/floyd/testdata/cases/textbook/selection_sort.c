static void swap(int *p, int *q)
{
  int t = *p;
  *p = *q;
  *q = t;
}

void sort(int *a, int n)
/*@ rule <heap>... array(a, n)(A => ?S) ...</heap> ensures isSorted(?S) /\ seq2mset(?S) = seq2mset(A) */
{
  /*@ inv <heap>... array(a, n)(?B) ...</heap> /\ 0 <= i <= n /\ seq2mset(?B) = seq2mset(A)
      /\ forall j. forall k. 0 <= j < i /\ j < k < n ==> ?B[j] <= ?B[k] */
  for (int i = 0; i < n; i++) {
    int m = i;
    //@ inv i <= m < j /\ j <= n /\ forall k. i <= k < j ==> a[m] <= a[k]
    for (int j = i + 1; j < n; j++)
      if (a[j] < a[m]) m = j;
    swap(&a[i], &a[m]);
  }
}

// wrong: `a[j] < a[m]` -> `a[j] > a[m]` (invariant-preserved)
