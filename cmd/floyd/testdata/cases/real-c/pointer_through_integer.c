// expect: verified
#include <assert.h>
#include <stdint.h>
static int visit(uintptr_t cookie) { return *(int *) cookie; }
int main(void)
{
  int depth = 3;
  assert(visit((uintptr_t) &depth) == 3);
}

// wrong: `*(int *) cookie` -> `*(int *) (cookie + 4)` (out-of-bounds)
