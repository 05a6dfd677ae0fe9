// expect: failed assertion
#include <assert.h>

int f(int n, int *p)
{
  int x = 0;
  if (n == 0) {
    *p = 1;
    return 0;
  }
  int i = 0;
  //@ inv i >= 0
  while (i < 1) {
    f(n - 1, &x);
    i++;
  }
  return x;
}

int main(void)
{
  int y;
  assert(f(1, &y) == 0);
}
