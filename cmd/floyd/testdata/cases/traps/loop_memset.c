// expect: failed invalid-dereference
#include <assert.h>
#include <string.h>

int main(void)
{
  int a[2] = {0, 0};
  int *p = a;
  int i = 0;
  //@ inv i >= 0
  while (i < 1) {
    memset(p, 1, 8);
    i++;
  }
  assert(a[0] == 0);
}
