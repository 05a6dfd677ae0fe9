// expect: failed precondition
void f(int *p, int *q)
/*@ rule <heap>... p |-> (a => 1), q |-> (b => 2) ...</heap> */
{
  *p = 1;
  *q = 2;
}

int main(void)
{
  int x = 0;
  f(&x, &x);
  return 0;
}
