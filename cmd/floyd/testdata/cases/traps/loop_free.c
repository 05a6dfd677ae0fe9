// expect: failed invalid-dereference
#include <stdlib.h>

int main(void)
{
  int *p = malloc(4);
  *p = 1;
  int i = 0;
  //@ inv i >= 0
  while (i < 1) {
    free(p);
    i++;
  }
  return *p;
}
