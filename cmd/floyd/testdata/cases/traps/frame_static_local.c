// expect: failed invalid-dereference
int f(void)
/*@ ensures result = 0 */
{
  static int n;
  return n++;
}
