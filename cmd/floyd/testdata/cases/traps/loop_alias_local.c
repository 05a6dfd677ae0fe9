// expect: failed invalid-dereference
#include <assert.h>

int main(void)
{
  int x = 0;
  int *p = &x;
  int i = 0;
  //@ inv i >= 0
  while (i < 5) {
    *p = *p + 1;
    i++;
  }
  assert(x == 0);
}
