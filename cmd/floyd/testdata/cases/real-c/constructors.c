// Constructors run by priority, and in any order among equals. Destructors run at a return from main and at exit.
// wrong: `constructor(200)` -> `constructor(101)` (null-dereference)
// wrong: `count *= 1;` -> `count *= 2;` (assertion)
// wrong: `destructor(300)` -> `destructor(150)` (use-after-free)
// wrong: `//@ inv true` -> `if (count) { free(buffer); exit(1); }` (use-after-free)
// wrong: `return 0;` -> `*buffer = 0; return 0;` (assertion)
// wrong: `int main(void)` -> `int main(void) /*@ requires count = 0 */` (unsupported)
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

static int *buffer, count;

__attribute__((constructor(200))) static void fill(void) { *buffer = 7; }
__attribute__((constructor(101))) static void make(void) { buffer = malloc(sizeof *buffer); }
__attribute__((constructor)) static void add(void) { count += 1; }
__attribute__((constructor)) static void scale(void) { count *= 1; }
__attribute__((destructor(200))) static void drop(void) { free(buffer); }
__attribute__((destructor(300))) static void check(void) { assert(*buffer == 7); }

int main(void)
{
  assert(count == 1);
  //@ inv true
  while (__VERIFIER_nondet_int())
    if (__VERIFIER_nondet_int())
      exit(0);
  return 0;
}
