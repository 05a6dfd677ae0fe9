// A first-in, first-out queue: a singly linked list with a head, a tail and a length.
#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>

struct node {
  int value;
  struct node *next;
};

struct queue {
  struct node *head, *tail;
  int length;
};

/*@ pattern queue(struct queue *q)(A : Seq) :=
      | q |-> [NULL, NULL, 0] /\ A = []
      | q |-> [?head, ?tail, len(A)], lseg(?head, ?tail)(?B), ?tail |-> [?last, NULL] /\ A = ?B @ [?last] */

struct queue *queue_new(void)
//@ rule <heap>... . => queue(result)([]) ...</heap>
{
  return calloc(1, sizeof(struct queue));
}

int queue_length(struct queue *q)
//@ rule <heap>... queue(q)(A) ...</heap>
//@ ensures result = len(A)
{
  return q->length;
}

bool queue_is_empty(struct queue *q)
//@ rule <heap>... queue(q)(A) ...</heap>
//@ ensures result <==> A = []
{
  return q->head == NULL;
}

void enqueue(struct queue *q, int value)
//@ rule <heap>... queue(q)(A => A @ [value]) ...</heap>
{
  struct node *added = malloc(sizeof *added);
  added->value = value;
  added->next = NULL;
  if (q->tail == NULL)
    q->head = added;
  else
    q->tail->next = added;
  q->tail = added;
  q->length++;
}

int dequeue(struct queue *q)
//@ rule <heap>... queue(q)([oldest] @ A => A) ...</heap>
//@ ensures result = oldest
{
  struct node *gone = q->head;
  int value = gone->value;
  q->head = gone->next;
  if (q->head == NULL)
    q->tail = NULL;
  q->length--;
  free(gone);
  return value;
}

// Moves everything in `from` to the end of `to`, in constant time.
void queue_splice(struct queue *to, struct queue *from)
//@ rule <heap>... queue(to)(A => A @ B), queue(from)(B => []) ...</heap>
{
  if (from->head == NULL)
    return;
  if (to->tail == NULL)
    to->head = from->head;
  else
    to->tail->next = from->head;
  to->tail = from->tail;
  to->length += from->length;
  from->head = from->tail = NULL;
  from->length = 0;
}

void queue_free(struct queue *q)
//@ rule <heap>... queue(q)(A) => . ...</heap>
{
  //@ inv <heap>... queue(q)(?A) ...</heap>
  while (!queue_is_empty(q))
    dequeue(q);
  free(q);
}

int main(void)
{
  struct queue *early = queue_new(), *late = queue_new();
  enqueue(early, 1);
  enqueue(late, 2);
  enqueue(late, 3);
  queue_splice(early, late);
  assert(queue_length(early) == 3);
  assert(dequeue(early) == 1);
  assert(dequeue(early) == 2);
  queue_free(early);
  queue_free(late);
  return 0;
}

// Floyd rejects each of these edits.
// wrong: `q->tail = added;` -> `` (postcondition)
// wrong: `q->tail = NULL;` -> `;` (postcondition)
// wrong: `q->length--;` -> `` (postcondition)
// wrong: `queue_splice(early, late);` -> `queue_splice(early, early);` (precondition)
