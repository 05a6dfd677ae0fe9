/*@ function count(x : Int, A : Seq) : Int :=
      match A with
      | [] => 0
      | [h] @ T => (if h = x then 1 else 0) + count(x, T) */

/*@ lemma count_append(x : Int, A : Seq, B : Seq) := count(x, A @ B) = count(x, A) + count(x, B) */

int count(int *a, int n, int x)
/*@ rule <heap>... array(a, n)(A) ...</heap> ensures result = count(x, A) */
{
  int c = 0;
  //@ inv 0 <= i <= n /\ c = count(x, A[0..i])
  for (int i = 0; i < n; i++)
    if (a[i] == x) c++;
  return c;
}

int squeeze(int *a, int n, int x)
/*@ rule <heap>... array(a, n)(A => ?B) ...</heap>
    ensures 0 <= result <= n /\ ?B[0..result] = filter(x, A) */
{
  int k = 0;
  /*@ inv <heap>... array(a, n)(?B) ...</heap> /\ 0 <= k <= i <= n
          /\ ?B[0..k] = filter(x, A[0..i]) /\ ?B[i..] = A[i..] */
  for (int i = 0; i < n; i++)
    if (a[i] != x) a[k++] = a[i];
  return k;
}

// wrong: `a[k++] = a[i]` -> `a[k++] = x` (invariant-preserved)
