// expect: failed postcondition
int *f(void)
/*@ rule <heap>... . => result |-> 1 ...</heap> */
{
  int x = 1;
  return &x;
}
