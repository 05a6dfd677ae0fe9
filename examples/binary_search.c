// Searches in a sorted array. Signed overflow is checked too, so (low + high) / 2 would fail.
// flags: --overflow
#include <assert.h>
#include <stdbool.h>

// Returns a position of key, or -1.
int find(const int *a, int n, int key)
/*@ rule <heap>... array(a, n)(A) ...</heap>
    requires isSorted(A)
    ensures if in(key, A) then 0 <= result < n /\ A[result] = key else result = -1 */
{
  int low = 0, high = n;
  /*@ inv 0 <= low <= high <= n
          /\ (forall i. 0 <= i < low ==> A[i] < key)
          /\ (forall i. high <= i < n ==> A[i] > key) */
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (a[middle] < key)
      low = middle + 1;
    else if (a[middle] > key)
      high = middle;
    else
      return middle;
  }
  return -1;
}

// Returns the first position at which key could be inserted.
int lower_bound(const int *a, int n, int key)
/*@ rule <heap>... array(a, n)(A) ...</heap>
    requires isSorted(A)
    ensures 0 <= result <= n /\ forall i. 0 <= i < n ==> (A[i] < key <==> i < result) */
{
  int low = 0, high = n;
  //@ inv 0 <= low <= high <= n /\ (low > 0 ==> a[low - 1] < key) /\ (high < n ==> a[high] >= key)
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (a[middle] < key)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

bool contains(const int *a, int n, int key)
/*@ rule <heap>... array(a, n)(A) ...</heap>
    requires isSorted(A)
    ensures result <==> in(key, A) */
{
  int at = lower_bound(a, n, key);
  return at < n && a[at] == key;
}

int main(void)
{
  int primes[] = {2, 3, 5, 7, 11, 13};
  assert(find(primes, 6, 7) == 3);
  assert(find(primes, 6, 9) == -1);
  assert(lower_bound(primes, 6, 9) == 4);
  assert(!contains(primes + 1, 5, 2));
  return 0;
}

// Floyd rejects each of these edits.
// wrong: `low = middle + 1;` -> `low = middle + 2;` (invariant-preserved)
// wrong: `high = middle;` -> `high = middle - 1;` (invariant-preserved)
// wrong: `requires isSorted(A)` -> `` (invariant-preserved)
// wrong: `at < n && a[at]` -> `a[at]` (out-of-bounds)
