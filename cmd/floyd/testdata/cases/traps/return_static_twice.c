// expect: failed postcondition
int g = 1;
int *f(void)
/*@ rule <heap>... . => result |-> 1 ...</heap> */
{
  static int x = 1;
  return &x;
}
