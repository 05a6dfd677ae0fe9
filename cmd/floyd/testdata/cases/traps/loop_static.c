// expect: failed assertion
#include <assert.h>

int next(void)
{
  static int n;
  return n++;
}

int main(void)
{
  int i = 0;
  //@ inv i >= 0
  while (i < 3) {
    next();
    i++;
  }
  assert(next() == 0);
}
