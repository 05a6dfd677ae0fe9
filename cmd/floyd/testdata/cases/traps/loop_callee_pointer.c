// expect: failed invalid-dereference
#include <assert.h>

void inc(int *p)
{
  (*p)++;
}

int main(void)
{
  int i = 0, x = 0;
  int *q = &x;
  //@ inv i >= 0
  while (i < 3) {
    inc(q);
    i++;
  }
  assert(x == 0);
}
