void up(int *h, int n)
/*@ rule <heap>... array(h, n)(H => ?G) ...</heap>
    requires n > 0 /\ forall k. 1 <= k < n - 1 ==> H[(k - 1) / 2] <= H[k]
    ensures seq2mset(?G) = seq2mset(H) /\ forall k. 1 <= k < n ==> ?G[(k - 1) / 2] <= ?G[k] */
{
  int i = n - 1;
  /*@ inv <heap>... array(h, n)(?G) ...</heap> /\ 0 <= i < n /\ seq2mset(?G) = seq2mset(H)
      /\ (forall k. 1 <= k < n /\ k != i ==> ?G[(k - 1) / 2] <= ?G[k])
      /\ (forall k. 1 <= k < n /\ (k - 1) / 2 = i /\ i > 0 ==> ?G[(i - 1) / 2] <= ?G[k]) */
  while (i > 0 && h[(i - 1) / 2] > h[i]) {
    int p = (i - 1) / 2, t = h[p];
    h[p] = h[i];
    h[i] = t;
    i = p;
  }
}

// wrong: `i = p;` -> `i = 0;` (invariant-preserved)
