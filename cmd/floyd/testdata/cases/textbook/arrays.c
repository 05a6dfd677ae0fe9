#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

int total(const int *a, int n)
/*@ rule <heap>... array(a, n)(A) ...</heap> ensures result = sum(A) */
{
  int s = 0;
  //@ inv 0 <= i <= n /\ s = sum(A[0..i])
  for (int i = 0; i < n; i++)
    s += a[i];
  return s;
}

int argmax(const int *a, size_t n)
/*@ rule <heap>... array(a, n)(A) ...</heap>
    requires 0 < n < 1000
    ensures 0 <= result < n /\ forall k. 0 <= k < n ==> A[k] <= A[result] */
{
  size_t m = 0;
  //@ inv 1 <= i <= n /\ m < i /\ forall k. 0 <= k < i ==> A[k] <= A[m]
  for (size_t i = 1; i < n; i++)
    if (a[i] > a[m]) m = i;
  return m;
}

void fill(int *a, int n, int v)
/*@ rule <heap>... array(a, n)(_ => ?A) ...</heap> ensures forall k. 0 <= k < n ==> ?A[k] = v */
{
  /*@ inv <heap>... array(a, i)(?B), array(a + i, n - i)(_) ...</heap>
          /\ forall k. 0 <= k < i ==> ?B[k] = v */
  for (int i = 0; i < n; i++)
    a[i] = v;
}

void copy(int *d, const int *s, int n)
/*@ rule <heap>... array(d, n)(D => S), array(s, n)(S) ...</heap> */
{
  //@ inv <heap>... array(d, n)(?D) ...</heap> /\ 0 <= i <= n /\ forall k. 0 <= k < i ==> ?D[k] = S[k]
  for (int i = 0; i < n; i++)
    d[i] = s[i];
}

void copy2(int *d, const int *s, int n)
/*@ rule <heap>... array(d, n)(D => S), array(s, n)(S) ...</heap> */
{
  //@ inv <heap>... array(d, n)(S[0..i] @ D[i..]) ...</heap> /\ 0 <= i <= n
  for (int i = 0; i < n; i++)
    d[i] = s[i];
}

bool palindrome(const int *a, int n)
/*@ rule <heap>... array(a, n)(A) ...</heap> ensures result <==> A = rev(A) */
{
  //@ inv 0 <= i <= n /\ forall k. 0 <= k < i ==> A[k] = A[n - 1 - k]
  for (int i = 0; i < n / 2; i++)
    if (a[i] != a[n - 1 - i]) return false;
  return true;
}

bool is_sorted(const int *a, int n)
/*@ rule <heap>... array(a, n)(A) ...</heap> ensures result <==> isSorted(A) */
{
  //@ inv 1 <= i /\ (n = 0 \/ i <= n /\ isSorted(A[0..i]))
  for (int i = 1; i < n; i++)
    if (a[i - 1] > a[i]) return false;
  return true;
}

int walk(const int *a, int n)
/*@ rule <heap>... array(a, n)(A) ...</heap> requires n > 0 ensures result = sum(A) */
{
  int s = 0;
  //@ inv p = a + ?i /\ 0 <= ?i <= n /\ s = sum(A[0..?i])
  for (const int *p = a; p < a + n; p++)
    s += *p;
  return s;
}

int *dup(const int *a, int n)
/*@ rule <heap>... array(a, n)(A), (. => array(result, n)(A), block(result, n * sizeof(int))) ...</heap>
    requires n > 0 */
{
  int *r = malloc(n * sizeof *r);
  memcpy(r, a, n * sizeof *r);
  return r;
}

void shift(int *a, int n)
/*@ rule <heap>... array(a, n)([x] @ A => A @ [x]) ...</heap> */
{
  int f = a[0];
  /*@ inv <heap>... array(a, n)(?B) ...</heap> /\ 1 <= i <= n
          /\ (forall k. 0 <= k < i - 1 ==> ?B[k] = A[k]) /\ (forall k. i <= k < n ==> ?B[k] = A[k - 1]) */
  for (int i = 1; i < n; i++)
    a[i - 1] = a[i];
  a[n - 1] = f;
}

// wrong: `a[i] > a[m]` -> `a[i] < a[m]` (invariant-preserved)
// wrong: `i < n / 2` -> `i < n / 3` (postcondition)
// wrong: `p < a + n` -> `p <= a + n` (out-of-bounds)
// wrong: `a[i] = v` -> `a[0] = v` (invariant-preserved)
// wrong: `a[n - 1] = f` -> `a[0] = f` (postcondition)
