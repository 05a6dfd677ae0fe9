// expect: verified
// flags: --strict
// wrong: `u->halves[1]` -> `((uint16_t *)(void *)u)[1]` (aliasing)
// wrong: `*(alias *)block` -> `*(uint16_t *)block` (aliasing)
// wrong: `((unsigned char *)block)[1]` -> `((uint16_t *)block)[0]` (aliasing)
// wrong: `return *(uint16_t *)block` -> `return (int)*(uint32_t *)block` (aliasing)
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef uint16_t __attribute__((may_alias)) alias;

uint32_t bits_of(uint32_t *out, float real)
//@ rule <heap>... out |-> (_ => ?b) ...</heap>
{
  float copy[1];
  *(copy + 0) = real;
  memcpy(out, copy, sizeof real);
  return *out;
}

static int reuse(void *block)
{
  *(uint32_t *)block = 0x01020304;
  assert(*(alias *)block == 0x0304 && ((unsigned char *)block)[1] == 3);
  *(uint16_t *)block = 0;
  return *(uint16_t *)block;
}

int main(void)
{
  union both { uint32_t word; uint16_t halves[2]; } *u = malloc(sizeof *u);
  if (!u)
    return 0;
  u->word = 0x01020304;
  assert(u->halves[1] == 0x0102);
  int result = reuse(u);
  free(u);
  return result;
}
