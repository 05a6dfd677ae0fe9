// The library's functions as callbacks, and the comparing of function pointers.
// wrong: `release(block);` -> `release(block); release(block);` (double-free|invalid-free|use-after-free)
// wrong: `compare("a", "b") < 0` -> `compare("b", "a") < 0` (assertion)
// wrong: `first != second` -> `first == second` (assertion)
// wrong: `(void (*)(void *))drop` -> `(void (*)(void *))abs` (type)
// wrong: `(void (*)(void *))drop` -> `(void (*)(void *))&count` (invalid-dereference)
// wrong: `(void (*)(void *))drop` -> `(void (*)(void *))4096` (invalid-dereference)
#include <assert.h>
#include <stdlib.h>
#include <string.h>

static int count;
static void drop(int *p) { count += *p; }
static int one(void) { return 1; }
static int other(void) { return 2; }

int main(void)
{
  void *(*allocate)(size_t) = malloc;
  void (*release)(void *) = free;
  int (*compare)(const char *, const char *) = strcmp;
  int *block = allocate(sizeof *block);
  *block = 3;
  void (*generic)(void *) = (void (*)(void *))drop;
  generic(block);
  release(block);
  assert(count == 3 && compare("a", "b") < 0);
  int (*first)(void) = one, (*second)(void) = other;
  assert(first != second && first == &one);
  void *kept = (void *)second;
  assert(((int (*)(void))kept)() == 2);
}
