// wrong: `bytes[n - 1]` -> `bytes[n]` (out-of-bounds)
// wrong: `return *first;` -> `return *made();` (use-after-scope|invalid-dereference|use-after-free)
// wrong: `inv 0 <= i` -> `inv <heap>... last |-> _ ...</heap> /\ 0 <= i` (invariant-preserved)
// wrong: `if (n > 0 && n < 100)` -> `if (n < 100)` (out-of-bounds)
#include <alloca.h>

static char *made(void)
{
  char *one = alloca(1);
  *one = 0;
  return one;
}

int scratch(int n)
//@ ensures result = 0
{
  char *first;
  {
    first = alloca(1);
    *first = 0;
  }
  made();
  if (n > 0 && n < 100) {
    char *bytes = alloca(n);
    bytes[n - 1] = 0;
  }
  char *last = alloca(1);
  //@ inv 0 <= i
  for (int i = 0; i < n; i++) {
    last = alloca(1);
    *last = 1;
  }
  return *first;
}
