// wrong: `block + 4` -> `block + 2` (misaligned)
// wrong: `long storage[1]` -> `char storage[8]` (misaligned)
// wrong: `block + 8` -> `block + 9` (precondition)
// wrong: `block + 16` -> `block + 20` (misaligned)
// wrong: `4 * i` -> `2 * i` (misaligned)
#include <stdlib.h>
int __VERIFIER_nondet_int(void);
struct pair { long a, b; };

void set(int *p)
//@ rule <heap>... p |-> (_ => 1) ...</heap>
{ *p = 1; }

int main(void)
{
  char *block = malloc(64);
  *(int *) (block + 4) = 1;
  long storage[1];
  *(int *) storage = 1;
  set((int *) (block + 8));
  *(struct pair *) (block + 16) = (struct pair) {1, 2};
  int i = __VERIFIER_nondet_int();
  if (i == 8 || i == 9 || i == 10)
    *(int *) (block + 16 + 4 * i) = 1;
  free(block);
}
