// expect: failed precondition
void g(long *x)
/*@ rule <heap>... x |-> (_ => 1) ...</heap> */
{
  *x = 1;
}

int main(void)
{
  int a;
  g((long *)&a);
}
