// expect: verified
// wrong: `visit((uintptr_t)&pair[1])` -> `visit((uintptr_t)&pair[1] + 4)` (precondition)
// wrong: `(uintptr_t)p + 7` -> `(uintptr_t)p + 1` (out-of-bounds)
// wrong: `n >= 15` -> `n >= 14` (out-of-bounds)
#include <assert.h>
#include <stddef.h>
#include <stdint.h>

int visit(uintptr_t cookie)
//@ rule <heap>... (int *) cookie |-> (v => v + 1) ...</heap>
//@ ensures result = v
{
  return (*(int *)cookie)++;
}

void clear_word(unsigned char *p, size_t n)
//@ rule <heap>... array(p, n)(A => ?B) ...</heap>
//@ requires n >= 15
{
  *(uint64_t *)(((uintptr_t)p + 7) & ~(uintptr_t)7) = 0;
}

int main(void)
{
  int pair[2] = {3, 4};
  assert(visit((uintptr_t)&pair[1]) == 4 && pair[1] == 5);
}
