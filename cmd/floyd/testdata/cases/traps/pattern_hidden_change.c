// expect: failed assertion
#include <assert.h>

/*@ pattern some(int *x) := | x |-> ?v */

void g(int *x)
/*@ rule <heap>... some(x) ...</heap> */
{
  *x = 5;
}

int main(void)
{
  int a = 1;
  g(&a);
  assert(a == 1);
}
