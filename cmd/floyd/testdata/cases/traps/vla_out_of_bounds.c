// expect: failed out-of-bounds
int f(int n)
/*@ requires n > 0 */
{
  int a[n];
  a[n] = 0;
  return 0;
}
