// expect: failed invalid-dereference
#include <assert.h>
#include <stdio.h>

int main(void)
{
  int x = 0;
  int *p = &x;
  int i = 0;
  //@ inv i >= 0
  while (i < 1) {
    scanf("%d", p);
    i++;
  }
  assert(x == 0);
}
