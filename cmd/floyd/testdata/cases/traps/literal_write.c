// expect: failed precondition
void f(char *s)
/*@ rule <heap>... s |-> (_ => 0) ...</heap> */
{
  *s = 0;
}

int main(void)
{
  f("abc");
}
