// flags: --strict
// Paths that wrote one block as different types are not joined into either.
// wrong: `*(unsigned long *) block = 2` -> `*(long long *) block = 2` (aliasing)
// wrong: `*(long *) block = 1` -> `*(long long *) block = 1` (aliasing)
#include <stdlib.h>
int __VERIFIER_nondet_int(void);
int main(void)
{
  void *block = malloc(8);
  if (!block)
    return 1;
  if (__VERIFIER_nondet_int())
    *(long *) block = 1;
  else
    *(unsigned long *) block = 2;
  long seen = *(long *) block;
  free(block);
  return seen == 0;
}
