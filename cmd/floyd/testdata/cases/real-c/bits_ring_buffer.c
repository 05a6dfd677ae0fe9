// expect: verified
// wrong: `(mask & (mask + 1)) = 0 /\ i <= mask` -> `i <= mask` (postcondition)
// wrong: `return i & (size - 1);` -> `return i & size;` (postcondition)
// wrong: `r->data[r->head++ & 15]` -> `r->data[r->head++ & 31]` (out-of-bounds)
// wrong: `(uint8_t) (r->head - r->tail) == 16` -> `r->head - r->tail == 16` (postcondition)
// wrong: `slots[(hash + probe) & (count - 1)]` -> `slots[(hash + probe) & count]` (out-of-bounds)
// wrong: `(head - tail) & (size - 1);` -> `(tail - head) & (size - 1);` (postcondition)
#include <stddef.h>
#include <stdint.h>

size_t previous(size_t i, size_t mask)
//@ requires (mask & (mask + 1)) = 0 /\ i <= mask
//@ ensures result = (i = 0 ? mask : i - 1)
{ return (i - 1) & mask; }

size_t reduce(size_t i, size_t size)
//@ requires size > 0 /\ (size & (size - 1)) = 0
//@ ensures result = i % size
{ return i & (size - 1); }

uint32_t used(uint32_t head, uint32_t tail, uint32_t size)
//@ requires size > 0 /\ (size & (size - 1)) = 0 /\ head < size /\ tail < size
//@ ensures result = (head >= tail ? head - tail : size - tail + head)
{ return (head - tail) & (size - 1); }

struct ring { uint8_t head, tail, data[16]; };

int push(struct ring *r, uint8_t byte)
//@ rule <heap>... r->head |-> (H => ?H), r->tail |-> T, array(r->data, 16)(D => ?D) ...</heap>
//@ requires (uint8_t) (H - T) <= 16
//@ ensures (uint8_t) (?H - T) <= 16 /\ (result = 1 ==> ?D[H % 16] = byte)
{
  if ((uint8_t) (r->head - r->tail) == 16) return 0;
  r->data[r->head++ & 15] = byte;
  return 1;
}

int slot(const int *slots, size_t count, size_t hash, size_t probe)
//@ rule <heap>... array(slots, count)(S) ...</heap>
//@ requires count > 0 /\ (count & (count - 1)) = 0
{ return slots[(hash + probe) & (count - 1)]; }
