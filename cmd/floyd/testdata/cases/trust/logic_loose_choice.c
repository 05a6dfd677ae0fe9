int pick(int c, int a, int b)
//@ requires a > 0 /\ b > 0
//@ ensures result = (c ? a : b)
{
  return c ? a : b;
}
// wrong: `(c ? a : b)` -> `c ? a : b` (type)
