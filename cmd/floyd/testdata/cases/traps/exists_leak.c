// expect: failed postcondition
int r(void)
/*@ ensures result = ?x */
{
  return 1;
}

int f(void)
/*@ ensures result = 0 */
{
  return r() - r();
}
