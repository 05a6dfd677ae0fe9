// expect: failed out-of-bounds
// evidence: confirmed a = array [0]; n = 1
int last(int *a, int n)
/*@ rule <heap>... array(a, n)(A) ...</heap> requires n > 0 */
{
  return a[n]; // here
}
