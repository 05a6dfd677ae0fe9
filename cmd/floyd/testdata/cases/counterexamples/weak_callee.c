// The callee's body keeps the promise that its contract leaves out.
// expect: failed division-by-zero
// evidence: unconfirmed
int positive(int n)
//@ ensures result >= 0
{
  return n > 0 ? n : 1;
}

int share(int n)
//@ ensures result >= 0
{
  return 100 / positive(n); // here
}
