// expect: failed postcondition
int f(int n)
/*@ requires n > 0 ensures result = 0 */
{
  int a[n];
  a[0] = 0;
  int i = 0;
  //@ inv i >= 0
  while (i < 3) {
    a[0] = 1;
    i++;
  }
  return a[0];
}
