// flags: --strict
// wrong: `(unsigned long *) &whole` -> `(unsigned long long *) &whole` (aliasing)
// wrong: `int storage[4]` -> `char storage[16]` (aliasing)
// wrong: `((struct point *) block)->x == 1` -> `((struct size *) block)->width == 1` (aliasing)
// wrong: `(long long *) block == 2` -> `(long *) block == 2` (aliasing)
// wrong: `long cell` -> `long long cell` (aliasing)
// wrong: `(struct point *) points` -> `(struct point *) sizes` (aliasing)
#include <assert.h>
#include <stdlib.h>
int __VERIFIER_nondet_int(void);
struct point { int x, y; };
struct size { int width, height; };
struct point points[3];
struct size sizes[3];

void set(long *p)
//@ rule <heap>... p |-> (_ => 1) ...</heap>
{ *p = 1; }

int main(void)
{
  long whole;
  *(unsigned long *) &whole = 1;
  int storage[4];
  *(int *) storage = 1;
  long cell;
  set((void *) &cell);
  int i = __VERIFIER_nondet_int();
  if (0 <= i && i < 3)
    ((struct point *) points)[i].y = 1;
  void *block = malloc(8);
  if (!block)
    return 1;
  ((struct point *) block)->x = 1;
  assert(((struct point *) block)->x == 1 && *(int *) block == 1);
  *(long *) block = 1;
  *(long long *) block = 2;
  assert(*(long long *) block == 2);
  free(block);
}
