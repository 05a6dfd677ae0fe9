// An atom has the size, the alignment and the sign that its type has on the target.
// flags: --target=arm-none-eabi
#include <stdint.h>

struct __attribute__((packed)) frame { uint8_t kind; uint32_t length; };
union word { uint32_t whole; uint8_t bytes[4]; };

uint32_t length_of(struct frame *f)
//@ rule <heap>... f->length |-> n ...</heap> ensures result = n /\ sizeof(long) = 4
{
  return f->length;
}

uint8_t low_byte(union word *w)
//@ rule <heap>... w->whole |-> v ...</heap> ensures result = v % 256
{
  return w->bytes[0];
}

char last(void)
//@ ensures result = '\xff' /\ result > 0
{
  return -1;
}

int main(void)
{
  _Alignas(4) struct frame f = {1, 2};
  int n = length_of(&f), rows[n];
  //@ assert n = 2
  return sizeof rows;
}

// wrong: `return f->length;` -> `return *(uint32_t *) &f->length;` (misaligned)
// wrong: `w->bytes[0]` -> `w->bytes[3]` (postcondition)
// wrong: `sizeof(long) = 4` -> `sizeof(long) = 8` (postcondition)
// wrong: `assert n = 2` -> `assert sizeof(rows) = 0` (type)
