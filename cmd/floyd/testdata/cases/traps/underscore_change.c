// expect: failed uninitialized
#include <assert.h>

void g(int *x)
/*@ rule <heap>... x |-> _ ...</heap> */
{
  *x = 5;
}

int main(void)
{
  int a = 1;
  g(&a);
  assert(a == 1);
}
