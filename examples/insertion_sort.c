// Insertion sort on an array. The result is sorted, and a permutation of the input.
#include <assert.h>

// Inserts value into the n sorted elements at a, which has room for one more.
void insert(int *a, int n, int value)
/*@ rule <heap>... array(a, n)(A), a[n] |-> _ => array(a, n + 1)(?B) ...</heap>
    requires isSorted(A)
    ensures isSorted(?B) /\ seq2mset(?B) = seq2mset(A) U {value} */
{
  int gap = n;
  /*@ inv <heap>... array(a, gap)(A[0..gap]), a[gap] |-> _, array(a + gap + 1, n - gap)(A[gap..n]) ...</heap>
          /\ 0 <= gap <= n /\ (gap < n ==> value < A[gap]) */
  while (gap > 0 && a[gap - 1] > value) {
    a[gap] = a[gap - 1];
    gap--;
  }
  a[gap] = value;
}

void sort(int *a, int n)
/*@ rule <heap>... array(a, n)(A => ?B) ...</heap>
    ensures isSorted(?B) /\ listPermutation(A, ?B) */
{
  /*@ inv <heap>... array(a, n)(?B) ...</heap>
          /\ 0 <= i <= n /\ isSorted(?B[0..i]) /\ listPermutation(A, ?B) */
  for (int i = 0; i < n; i++)
    insert(a, i, a[i]);
}

int median(int *a, int n)
/*@ rule <heap>... array(a, n)(A => ?B) ...</heap>
    requires n > 0
    ensures in(result, A) /\ result = ?B[n / 2] /\ isSorted(?B) /\ listPermutation(A, ?B) */
{
  sort(a, n);
  return a[n / 2];
}

int main(void)
{
  int scores[] = {30, 10, 20};
  assert(median(scores, 3) == 20);
  return 0;
}

// Floyd rejects each of these edits.
// wrong: `a[gap - 1] > value` -> `a[gap - 1] < value` (invariant-preserved)
// wrong: `gap > 0 &&` -> `gap > 1 &&` (postcondition)
// wrong: `insert(a, i, a[i]);` -> `insert(a, i, a[0]);` (invariant-preserved)
// wrong: `requires n > 0` -> `` (out-of-bounds)
