/*@ function gcd(a : Int, b : Int) : Int := if b <= 0 then a else gcd(b, a % b) */

int gcd(int a, int b)
/*@ requires a >= 0 /\ b >= 0 ensures result = gcd(a, b) */
{
  //@ inv a >= 0 /\ b >= 0 /\ gcd(a, b) = gcd(old(a), old(b))
  while (b != 0) {
    int t = a % b;
    a = b;
    b = t;
  }
  return a;
}

// wrong: `a % b;` -> `a / b;` (invariant-preserved)
