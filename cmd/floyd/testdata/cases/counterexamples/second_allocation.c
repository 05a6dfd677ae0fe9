// flags: --malloc-may-fail
// expect: failed null-dereference
// evidence: confirmed
// note: `malloc` returns null
#include <stdlib.h>

int main(void)
{
  int *p = malloc(sizeof *p);
  if (!p) return 1;
  int *q = malloc(sizeof *q);
  *q = 1; // here
  free(p);
  free(q);
  return 0;
}
