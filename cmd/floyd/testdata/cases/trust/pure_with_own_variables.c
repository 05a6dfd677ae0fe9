// expect: verified
// A const function may hand its own variables to a helper, and no others.
// wrong: `swap(&a, &b)` -> `swap(&a, &least)` (unsupported)
// wrong: `return a;` -> `return a + least;` (unsupported)
// wrong: `return a;` -> `return malloc(1) ? a : 0;` (unsupported)
#include <assert.h>
#include <stdlib.h>

int least;

static void swap(int *a, int *b)
{
  int old = *a;
  *a = *b;
  *b = old;
}

__attribute__((const)) static int larger(int a, int b)
{
  if (a < b)
    swap(&a, &b);
  return a;
}

int main(void) { assert(larger(1, 2) == 2); }
