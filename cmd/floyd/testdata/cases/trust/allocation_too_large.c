// wrong: `if (table)` -> `if (count)` (null-dereference)
// wrong: `malloc(1L << 30)` -> `malloc(1L << 60)` (null-dereference)
// wrong: `length > 0` -> `length != 0` (null-dereference)
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

unsigned long __VERIFIER_nondet_ulong(void);
int __VERIFIER_nondet_int(void);

// Memory that exists is not too large to be had again.
void borrow(const char *bytes, size_t count)
/*@ rule <heap>... array(bytes, count)(A) ...</heap> requires count > 0 */
{
  char *copy = malloc(count);
  copy[0] = bytes[0];
  free(copy);
}

int main(void)
{
  size_t count = __VERIFIER_nondet_ulong();
  long *table = calloc(count, sizeof *table);
  if (table)
    assert(count == 0 || table[0] == 0 && count <= SIZE_MAX / sizeof *table);
  free(table);

  char *block = malloc(1L << 30);
  block[0] = 1;
  assert(realloc(block, SIZE_MAX) == NULL && block[0] == 1);
  free(block);

  int length = __VERIFIER_nondet_int();
  if (length > 0) {
    block = malloc(length);
    block[0] = 1;
    free(block);
  }
}
