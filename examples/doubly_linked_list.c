// A doubly linked list that grows and shrinks at both ends.
#include <assert.h>
#include <stdlib.h>

struct link {
  int value;
  struct link *prev, *next;
};

struct deque {
  struct link *first, *last;
};

// The links from first to last hold A. They come after `before`, and lead on to `after`.
/*@ pattern links(struct link *first, struct link *before, struct link *last, struct link *after)(A : Seq) :=
      | . /\ first = after /\ last = before /\ A = []
      | first |-> [?value, before, ?next], links(?next, first, last, after)(?B) /\ A = [?value] @ ?B */

/*@ pattern deque(struct deque *d)(A : Seq) :=
      | d |-> [?first, ?last], links(?first, NULL, ?last, NULL)(A) */

struct deque *deque_new(void)
//@ rule <heap>... . => deque(result)([]) ...</heap>
{
  struct deque *d = malloc(sizeof *d);
  d->first = d->last = NULL;
  return d;
}

void push_front(struct deque *d, int value)
//@ rule <heap>... deque(d)(A => [value] @ A) ...</heap>
{
  struct link *added = malloc(sizeof *added);
  added->value = value;
  added->prev = NULL;
  added->next = d->first;
  if (d->first != NULL)
    d->first->prev = added;
  else
    d->last = added;
  d->first = added;
}

void push_back(struct deque *d, int value)
//@ rule <heap>... deque(d)(A => A @ [value]) ...</heap>
{
  struct link *added = malloc(sizeof *added);
  added->value = value;
  added->prev = d->last;
  added->next = NULL;
  if (d->last != NULL)
    d->last->next = added;
  else
    d->first = added;
  d->last = added;
}

// Having no contract, this is checked afresh at each call.
static int unlink_and_free(struct deque *d, struct link *gone)
{
  int value = gone->value;
  if (gone->prev != NULL)
    gone->prev->next = gone->next;
  else
    d->first = gone->next;
  if (gone->next != NULL)
    gone->next->prev = gone->prev;
  else
    d->last = gone->prev;
  free(gone);
  return value;
}

int pop_front(struct deque *d)
//@ rule <heap>... deque(d)([value] @ A => A) ...</heap>
//@ ensures result = value
{
  return unlink_and_free(d, d->first);
}

int pop_back(struct deque *d)
//@ rule <heap>... deque(d)(A @ [value] => A) ...</heap>
//@ ensures result = value
{
  return unlink_and_free(d, d->last);
}

void remove_all(struct deque *d, int unwanted)
//@ rule <heap>... deque(d)(A => filter(unwanted, A)) ...</heap>
{
  struct link *at = d->first;
  /*@ inv <heap>... d |-> [?first, ?last],
                    links(?first, NULL, ?prev, at)(?Kept), links(at, ?prev, ?last, NULL)(?Rest) ...</heap>
          /\ filter(unwanted, A) = ?Kept @ filter(unwanted, ?Rest) */
  while (at != NULL) {
    struct link *next = at->next;
    if (at->value == unwanted)
      unlink_and_free(d, at);
    at = next;
  }
}

void reverse(struct deque *d)
//@ rule <heap>... deque(d)(A => rev(A)) ...</heap>
{
  struct link *done = NULL, *at = d->first;
  /*@ inv <heap>... links(done, at, ?end, NULL)(?Done), links(at, done, ?last, NULL)(?Rest) ...</heap>
          /\ A = rev(?Done) @ ?Rest /\ d->first = (done = NULL ? at : ?end) */
  while (at != NULL) {
    struct link *next = at->next;
    at->next = at->prev;
    at->prev = next;
    done = at;
    at = next;
  }
  d->last = d->first;
  d->first = done;
}

void deque_free(struct deque *d)
//@ rule <heap>... deque(d)(A) => . ...</heap>
{
  //@ inv <heap>... deque(d)(?A) ...</heap>
  while (d->first != NULL)
    pop_front(d);
  free(d);
}

int main(void)
{
  struct deque *d = deque_new();
  push_back(d, 2);
  push_back(d, 7);
  push_back(d, 3);
  push_front(d, 1);
  remove_all(d, 7);
  reverse(d);
  //@ assert <heap> deque(d)([3, 2, 1]) </heap>
  assert(pop_back(d) == 1);
  assert(pop_front(d) == 3);
  deque_free(d);
  return 0;
}

// Floyd rejects each of these edits.
// wrong: `d->first->prev = added;` -> `;` (postcondition)
// wrong: `added->prev = d->last;` -> `added->prev = NULL;` (postcondition)
// wrong: `gone->next->prev = gone->prev;` -> `gone->next->prev = gone;` (postcondition)
// wrong: `d->last = d->first;` -> `` (postcondition)
