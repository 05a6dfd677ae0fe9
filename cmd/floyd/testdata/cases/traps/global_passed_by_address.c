// expect: failed precondition
#include <assert.h>

int g;
void set(int *p)
/*@ rule <heap>... p |-> (_ => 1) ...</heap> requires g = 0 ensures g = 0 */
{
  *p = 1;
}

int main(void)
{
  set(&g);
  assert(g == 0);
}
