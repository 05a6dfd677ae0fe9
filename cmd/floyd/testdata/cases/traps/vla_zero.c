// expect: failed out-of-bounds
int f(int n)
/*@ requires n >= 0 */
{
  int a[n];
  return 0;
}
