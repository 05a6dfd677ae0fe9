int partition(int *a, int n)
/*@ rule <heap>... array(a, n)(A => ?B) ...</heap>
    requires n > 0
    ensures 0 <= result < n /\ seq2mset(?B) = seq2mset(A) /\ leq(?B[0..result], [?B[result]])
        /\ leq([?B[result]], ?B[result + 1..]) */
{
  int p = a[n - 1], s = 0;
  /*@ inv <heap>... array(a, n)(?B) ...</heap> /\ 0 <= s <= i <= n - 1 /\ ?B[n - 1] = p
          /\ seq2mset(?B) = seq2mset(A) /\ (forall k. 0 <= k < s ==> ?B[k] <= p)
          /\ (forall k. s <= k < i ==> ?B[k] > p) */
  for (int i = 0; i < n - 1; i++)
    if (a[i] <= p) {
      int t = a[i];
      a[i] = a[s];
      a[s] = t;
      s++;
    }
  a[n - 1] = a[s];
  a[s] = p;
  return s;
}

void qs(int *a, int n)
/*@ rule <heap>... array(a, n)(A => ?S) ...</heap> ensures isSorted(?S) /\ seq2mset(?S) = seq2mset(A) */
{
  if (n < 2) return;
  int m = partition(a, n);
  qs(a, m);
  qs(a + m + 1, n - m - 1);
}

// wrong: `qs(a, m);` -> `qs(a, m - 1);` (postcondition|precondition)
// wrong: `a[s] = p;` -> `;` (postcondition)
