// expect: failed postcondition
int f(int a)
/*@ ensures a / 0 = 0 */
{
  return 0;
}
