// expect: verified
/*@ function factorial(n : Int) : Int := if n <= 0 then 1 else n * factorial(n - 1) */
/*@ function gcd(a : Int, b : Int) : Int := if b <= 0 then a else gcd(b, a % b) */
/*@ lemma factorial_positive(n : Int) := factorial(n) > 0 by induction on n */

long product(int n)
//@ requires n >= 0 ensures result = factorial(n) /\ result > 0
{
  long p = 1;
  //@ inv 0 <= i <= n /\ p = factorial(i)
  for (int i = 0; i < n; i++)
    p *= i + 1;
  //@ use factorial_positive(n)
  return p;
}

int euclid(int a, int b)
//@ ensures result = gcd(a, b)
{
  //@ inv gcd(a, b) = gcd(old(a), old(b))
  while (b > 0) {
    int rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}
