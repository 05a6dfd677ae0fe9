// Reverses an array in place, and rotates one by three reversals.
#include <assert.h>

static void swap(int *x, int *y)
//@ rule <heap>... x |-> (a => b), y |-> (b => a) ...</heap>
{
  int held = *x;
  *x = *y;
  *y = held;
}

void reverse(int *a, int n)
//@ rule <heap>... array(a, n)(A => rev(A)) ...</heap>
{
  /*@ inv <heap>... array(a, n)(?B) ...</heap>
          /\ 0 <= i <= j + 1 /\ j = n - 1 - i
          /\ forall k. 0 <= k < n ==> ?B[k] = (if i <= k <= j then A[k] else A[n - 1 - k]) */
  for (int i = 0, j = n - 1; i < j; i++, j--)
    swap(&a[i], &a[j]);
}

// Moves the first k elements to the end.
void rotate(int *a, int n, int k)
/*@ rule <heap>... array(a, n)(A => A[k..n] @ A[0..k]) ...</heap>
    requires 0 <= k < n */
{
  reverse(a, k);
  reverse(a + k, n - k);
  reverse(a, n);
}

int main(void)
{
  int days[5] = {1, 2, 3, 4, 5};
  rotate(days, 5, 2);
  //@ assert <heap>... array(days, 5)([3, 4, 5, 1, 2]) ...</heap>
  reverse(days, 5);
  assert(days[0] == 2 && days[4] == 3);
  return 0;
}

// Floyd rejects each of these edits.
// wrong: `*y = held;` -> `*y = *x;` (postcondition)
// wrong: `i < j; i++` -> `i + 1 < j; i++` (postcondition)
// wrong: `i < j; i++` -> `i <= j; i++` (precondition)
// wrong: `reverse(a + k, n - k);` -> `reverse(a + k, n - k - 1);` (postcondition)
