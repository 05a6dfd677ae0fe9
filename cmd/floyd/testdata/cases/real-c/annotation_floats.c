// In an annotation, floating values compare and round as in C, and "=" says that the bits are the same.
double clamp(double x)
//@ requires x == x ensures 0.0 <= result <= 1 /\ (0 <= x <= 1 ==> result = x)
{
  return x < 0 ? 0 : x > 1 ? 1 : x;
}

void halve(float *p)
//@ rule <heap>... p |-> (v => v * 0.5f) ...</heap> requires v == v
{
  *p *= 0.5f;
}

int bucket(double x)
//@ requires -0.5 < x < 1e1 ensures result = (int) x /\ 0 <= result < 10
{
  return (int) x;
}

void swap_ends(double *a, int n)
//@ rule <heap>... array(a, n)([first] @ Middle @ [last] => [last] @ Middle @ [first]) ...</heap>
{
  double kept = a[0];
  a[0] = a[n - 1];
  a[n - 1] = kept;
}

// wrong: `requires x == x ensures` -> `ensures` (postcondition)
// wrong: `*p *= 0.5f` -> `*p *= 0.25f` (postcondition)
// wrong: `x < 1e1` -> `x <= 1e1` (postcondition)
// wrong: `a[n - 1] = kept` -> `a[n - 1] = kept + 0.0` (postcondition)
// wrong: `0 <= result < 10` -> `(exists y. y > 1e999)` (postcondition)
