// expect: verified
// wrong: `i < sizeof p` -> `i < sizeof p - 1` (uninitialized)
// wrong: `tagged & ~(uintptr_t)3` -> `tagged & ~(uintptr_t)2` (out-of-bounds)
// wrong: `(uintptr_t)&a + 0` -> `(uintptr_t)&a + 4` (out-of-bounds)
// wrong: `(uintptr_t)&a % 4 == 0` -> `(uintptr_t)&a % 8 == 0` (assertion)
// wrong: `(uintptr_t)&a != 0` -> `(uintptr_t)&a > 100` (assertion)
// wrong: `(uintptr_t)&a != (uintptr_t)&b` -> `(uintptr_t)&a < (uintptr_t)&b` (assertion)
// wrong: `(intptr_t)&b` -> `(uint32_t)(intptr_t)&b` (out-of-bounds)
// wrong: `/* still there */` -> `free(block);` (use-after-free)
// wrong: `? (uintptr_t)&a :` -> `? 64 :` (invalid-dereference)
// wrong: `link ^ (uintptr_t)&a` -> `link ^ (uintptr_t)&b` (assertion)
#include <assert.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct item { long key; int member; };

int main(void)
{
  int a = 1, b = 2, *p = &a, *q;
  for (size_t i = 0; i < sizeof p; i++)
    ((char *)&q)[i] = ((char *)&p)[i];
  assert(q == p && *q == 1);

  union { int *pointer; uintptr_t number; } u = {&b};
  u.number |= 1;
  uintptr_t tagged = u.number;
  assert((tagged & 3) == 1 && *(int *)(tagged & ~(uintptr_t)3) == 2);
  u.number ^= 1;
  assert(*u.pointer == 2);

  *(int *)((uintptr_t)&a + 0) = 1;
  assert((uintptr_t)&a % 4 == 0);
  assert((uintptr_t)&a != 0);
  assert((uintptr_t)&a != (uintptr_t)&b);
  assert(*(int *)(uintptr_t)(intptr_t)&b == 2);

  uintptr_t link = (uintptr_t)&a ^ (uintptr_t)&b;
  assert(*(int *)(link ^ (uintptr_t)&a) == 2);

  uintptr_t either = __VERIFIER_nondet_int() ? (uintptr_t)&a : (uintptr_t)&b;
  assert(*(int *)either > 0);

  struct item *block = malloc(sizeof *block);
  block->key = 7;
  uintptr_t inner = (uintptr_t)&block->member;
  /* still there */
  assert(((struct item *)(inner - offsetof(struct item, member)))->key == 7);
  assert(((struct item *)((char *)&block->member - offsetof(struct item, member)))->key == 7);
  free(block);
}
