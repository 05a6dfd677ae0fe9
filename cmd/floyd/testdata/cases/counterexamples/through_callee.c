// Only the callee's body tells which argument fails.
// expect: failed division-by-zero
// evidence: confirmed n = 17
int distance(int n)
//@ ensures result >= 0
{
  return n > 17 ? n - 17 : 17 - n;
}

int share(int n)
//@ ensures result >= 0
{
  return 100 / distance(n); // here
}
