/*@ function pow(b : Int, e : Int) : Int := if e <= 0 then 1 else b * pow(b, e - 1) */

/*@ lemma square(b : Int, e : Int) := e >= 0 ==> pow(b * b, e) = pow(b, 2 * e) */

int power(int b, int e)
/*@ requires e >= 0 ensures result = pow(b, e) */
{
  int r = 1;
  //@ inv e >= 0 /\ r * pow(b, e) = pow(old(b), old(e))
  while (e > 0) {
    if (e % 2) r *= b;
    //@ use square(b, e / 2)
    b *= b;
    e /= 2;
  }
  return r;
}

// wrong: `if (e % 2) r` -> `if (e % 4) r` (invariant-preserved)
