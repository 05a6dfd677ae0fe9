// No int is that large.
// expect: failed postcondition
// evidence: unconfirmed
int same(int n)
//@ ensures result < 5000000000
{
  return n; // here
}
