// A pattern whose steps lie side by side can be cut at any step, if its content allows that.
/*@ pattern row(int *p, int n)(A : Seq) :=
      | . /\ n = 0 /\ A = []
      | p |-> ?v, row(p + 1, n - 1)(?B) /\ n > 0 /\ A = [?v] @ ?B */

int at(int *p, int n, int k)
/*@ rule <heap>... row(p, n)(A) ...</heap>
    requires 0 <= k < n ensures result = A[k] */
{
  return p[k];
}

void join(int *p, int n)
//@ rule <heap>... row(p, n)(A), row(p + n, n)(B) => row(p, 2 * n)(A @ B) ...</heap>
{
}

// wrong: `0 <= k < n` -> `0 <= k <= n` (invalid-dereference|out-of-bounds)
// wrong: `0 <= k < n` -> `-1 <= k < n` (invalid-dereference|out-of-bounds)
// wrong: `row(p + n, n)` -> `row(p + n + 1, n)` (postcondition)
// wrong: `(A @ B)` -> `(B @ A)` (postcondition)
