// What `const` and `malloc` promise of a function is checked in a call through a pointer too.
#include <stdlib.h>

static int scale = 2;
static char spare;

__attribute__((const)) static int twice(int x) { return 2 * x; }
__attribute__((malloc)) static void *fresh(void) { return malloc(1); }

int main(void)
{
  int (*compute)(int) = twice;
  void *(*make)(void) = fresh;
  scale = 3;
  free(make());
  return compute(scale);
}

// wrong: `return 2 * x;` -> `return scale * x;` (unsupported)
// wrong: `return malloc(1);` -> `return &spare;` (unsupported)
