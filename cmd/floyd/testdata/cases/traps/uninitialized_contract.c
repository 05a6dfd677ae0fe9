// expect: failed precondition
void g(int *x)
/*@ rule <heap>... x |-> v ...</heap> */
{
}

int main(void)
{
  int a;
  g(&a);
}
