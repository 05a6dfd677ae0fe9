// expect: failed precondition
// evidence: confirmed n = 0
int half(int n)
//@ requires n >= 0 ensures result <= n
{
  return n / 2;
}

int below(int n)
//@ requires n >= 0 ensures result < n
{
  return half(n - 1); // here
}
