// expect: failed out-of-bounds
#include <stdlib.h>

void f(size_t n)
/*@ requires n > 0 */
{
  int *p = malloc(n * sizeof(int));
  p[n - 1] = 0;
  free(p);
}
