// expect: failed null-dereference
// evidence: confirmed
// calloc must return null when the product does not fit in size_t.
#include <stdint.h>
#include <stdlib.h>
int main(void)
{
  long *table = calloc(SIZE_MAX / 4, sizeof *table);
  table[0] = 1;
  free(table);
}
