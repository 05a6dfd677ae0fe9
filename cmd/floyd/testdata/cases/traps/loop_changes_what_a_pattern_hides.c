// expect: failed invariant-preserved
/*@ pattern some(int *x) := | . /\ x = 0 | x |-> ?v */

void g(int *x)
/*@ rule <heap>... some(x) ...</heap> */
{
  if (x) *x = 5;
}

int f(int *p)
/*@ rule <heap>... some(p) ...</heap> requires p != 0 ensures result = 0 */
{
  int i = 0, was = *p;
  //@ inv i >= 0
  while (i < 2) {
    g(p);
    i++;
  }
  return *p - was;
}
