// expect: verified
// flags: --target=avr
// wrong: `n <= 8 &&` -> `n <= 300 &&` (assertion)
// wrong: `(uintptr_t)buffer != 0` -> `(uintptr_t)buffer < 0x8000` (assertion)
// wrong: `malloc(32767u)` -> `malloc(32768u)` (null-dereference)
// wrong: `(uintptr_t)block % 1` -> `(uintptr_t)block % 2` (assertion)
// wrong: `words - 1` -> `words - 9` (assertion)
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

unsigned __VERIFIER_nondet_uint(void);

int main(void)
{
  char buffer[8];
  unsigned n = __VERIFIER_nondet_uint();
  if (n <= 8 && n > 0)
    assert(buffer + n > buffer);
  long words[2];
  assert(words - 1 < words);
  assert((uintptr_t)buffer != 0);
  char *block = malloc(32767u);
  *block = 0;
  assert((uintptr_t)block % 1 == 0);
  *(volatile uint8_t *)0x25 |= 1;
  free(block);
}
