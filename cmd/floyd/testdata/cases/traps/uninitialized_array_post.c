// expect: failed postcondition
void g(int *x, int n)
/*@ rule <heap>... array(x,n)(_) => array(x,n)(?A) ...</heap> requires n > 1 */
{
  x[0] = 1;
}
