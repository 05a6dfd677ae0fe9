// expect: failed postcondition
int f(int a)
/*@ ensures result > 0 */
{
  if (a > 5) {
    /*@ assume a > 0 */
  }
  return a;
}
