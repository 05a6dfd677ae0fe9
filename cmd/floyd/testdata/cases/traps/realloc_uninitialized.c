// expect: failed uninitialized
#include <stdlib.h>

int main(void)
{
  int *p = calloc(1, 4);
  int *q = realloc(p, 8);
  int r = q[1];
  free(q);
}
