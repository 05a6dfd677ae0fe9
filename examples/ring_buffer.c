// A bounded queue in an array that wraps around. Its users see only a sequence.
#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>

struct ring {
  int *slots;
  int capacity, start, count;
};

/*@ pattern ring(struct ring *r, int capacity)(A : Seq) :=
      | r |-> [?slots, capacity, ?start, len(A)],
        array(?slots, capacity)(?S), block(?slots, capacity * sizeof(int))
        /\ 0 <= ?start < capacity /\ len(A) <= capacity
        /\ A = (?S[?start..] @ ?S[0..?start])[0..len(A)] */

struct ring *ring_new(int capacity)
/*@ rule <heap>... . => ring(result, capacity)([]) ...</heap>
    requires capacity > 0 */
{
  struct ring *r = malloc(sizeof *r);
  r->slots = calloc(capacity, sizeof(int));
  r->capacity = capacity;
  r->start = r->count = 0;
  return r;
}

bool ring_is_full(struct ring *r)
/*@ rule <heap>... ring(r, capacity)(A) ...</heap>
    ensures result <==> len(A) = capacity */
{
  return r->count == r->capacity;
}

void ring_put(struct ring *r, int value)
/*@ rule <heap>... ring(r, capacity)(A => A @ [value]) ...</heap>
    requires len(A) < capacity */
{
  r->slots[(r->start + r->count) % r->capacity] = value;
  r->count++;
}

int ring_get(struct ring *r)
/*@ rule <heap>... ring(r, capacity)([oldest] @ A => A) ...</heap>
    ensures result = oldest */
{
  int value = r->slots[r->start];
  r->start = (r->start + 1) % r->capacity;
  r->count--;
  return value;
}

// Keeps the latest values: the oldest makes way when there is no room.
void ring_record(struct ring *r, int value)
//@ rule <heap>... ring(r, capacity)(A => (if len(A) = capacity then tail(A) else A) @ [value]) ...</heap>
{
  if (ring_is_full(r))
    ring_get(r);
  ring_put(r, value);
}

void ring_free(struct ring *r)
//@ rule <heap>... ring(r, capacity)(A) => . ...</heap>
{
  free(r->slots);
  free(r);
}

int main(void)
{
  struct ring *r = ring_new(2);
  ring_record(r, 1);
  ring_record(r, 2);
  ring_record(r, 3);
  assert(ring_get(r) == 2);
  assert(ring_get(r) == 3);
  ring_free(r);
  return 0;
}

// Floyd rejects each of these edits.
// wrong: `(r->start + r->count) % r->capacity` -> `r->start + r->count` (out-of-bounds)
// wrong: `(r->start + 1) % r->capacity` -> `r->start + 1` (postcondition)
// wrong: `requires len(A) < capacity` -> `` (postcondition)
// wrong: `free(r->slots);` -> `` (leak)
