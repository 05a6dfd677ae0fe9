#include <stdbool.h>

/*@ function fact(n : Int) : Int := if n <= 0 then 1 else n * fact(n - 1) */

/*@ function fib(n : Int) : Int := if n <= 0 then 0 else if n = 1 then 1 else fib(n - 1) + fib(n - 2) */

/*@ function pow(b : Int, e : Int) : Int := if e <= 0 then 1 else b * pow(b, e - 1) */

int fact(int n)
/*@ requires n >= 0 ensures result = fact(n) */
{
  int r = 1;
  //@ inv 1 <= i <= n + 1 /\ r = fact(i - 1)
  for (int i = 1; i <= n; i++)
    r *= i;
  return r;
}

int fib(int n)
/*@ requires n >= 0 ensures result = fib(n) */
{
  int a = 0, b = 1;
  //@ inv 0 <= i <= n /\ a = fib(i) /\ b = fib(i + 1)
  for (int i = 0; i < n; i++) {
    int t = a + b;
    a = b;
    b = t;
  }
  return a;
}

int power(int b, int e)
/*@ requires e >= 0 ensures result = pow(b, e) */
{
  int r = 1;
  //@ inv e >= 0 /\ r * pow(b, e) = pow(b, old(e))
  while (e > 0) {
    r *= b;
    e--;
  }
  return r;
}

int isqrt(int n)
/*@ requires n >= 0 ensures result * result <= n < (result + 1) * (result + 1) */
{
  int r = 0;
  //@ inv r >= 0 /\ r * r <= n
  while ((r + 1) * (r + 1) <= n)
    r++;
  return r;
}

int isqrt2(int n)
/*@ requires n >= 0 ensures result * result <= n < (result + 1) * (result + 1) */
{
  int lo = 0, hi = n + 1;
  //@ inv 0 <= lo < hi /\ lo * lo <= n < hi * hi
  while (hi - lo > 1) {
    int m = (lo + hi) / 2;
    if (m * m <= n)
      lo = m;
    else
      hi = m;
  }
  return lo;
}

int divide(int a, int b)
/*@ requires a >= 0 /\ b > 0 ensures result = a / b */
{
  int q = 0, r = a;
  //@ inv a = q * b + r /\ r >= 0
  while (r >= b) {
    r -= b;
    q++;
  }
  return q;
}

int mult(int a, int b)
/*@ requires b >= 0 ensures result = a * b */
{
  int r = 0;
  //@ inv b >= 0 /\ r + a * b = old(a) * old(b)
  while (b > 0) {
    if (b % 2) r += a;
    a *= 2;
    b /= 2;
  }
  return r;
}

int squares(int n)
/*@ requires n >= 0 ensures 6 * result = n * (n + 1) * (2 * n + 1) */
{
  int s = 0;
  //@ inv 0 <= i <= n /\ 6 * s = i * (i + 1) * (2 * i + 1)
  for (int i = 0; i < n;) {
    i++;
    s += i * i;
  }
  return s;
}

int m91(int n)
/*@ ensures result = if n > 100 then n - 10 else 91 */
{
  return n > 100 ? n - 10 : m91(m91(n + 11));
}

bool prime(int n)
/*@ requires n >= 2 ensures result <==> forall d. 2 <= d < n ==> n % d != 0 */
{
  //@ inv 2 <= i <= n /\ forall d. 2 <= d < i ==> n % d != 0
  for (int i = 2; i < n; i++)
    if (n % i == 0) return false;
  return true;
}

// wrong: `r *= i` -> `r += i` (invariant-preserved)
// wrong: `r >= b` -> `r > b` (postcondition)
// wrong: `b % 2` -> `b % 3` (invariant-preserved)
// wrong: `n + 11` -> `n + 12` (postcondition)
