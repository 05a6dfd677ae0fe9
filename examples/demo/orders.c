// expect: failed use-after-free
// A queue of orders, with a bug in serve. `make demo` finds it, repairs a copy and verifies again.
#include <stdlib.h>

struct order {
  int amount;
  struct order *next;
};

struct order *place(struct order *queue, int amount)
//@ rule <heap>... list(queue)(A) => list(result)(A @ [amount]) ...</heap>
{
  if (queue == NULL) {
    queue = malloc(sizeof *queue);
    queue->amount = amount;
    queue->next = NULL;
  } else {
    queue->next = place(queue->next, amount);
  }
  return queue;
}

int total(struct order *queue)
//@ rule <heap>... list(queue)(A) ...</heap>
//@ ensures result = sum(A)
{
  int due = 0;
  /*@ inv <heap>... lseg(old(queue), queue)(?Seen), list(queue)(?Rest) ...</heap>
          /\ A = ?Seen @ ?Rest /\ due = sum(?Seen) */
  for (; queue != NULL; queue = queue->next)
    due += queue->amount;
  return due;
}

struct order *serve(struct order *queue)
//@ rule <heap>... list(queue)([first] @ A) => list(result)(A) ...</heap>
{
  struct order *rest = queue->next;
  free(queue);
  return queue->next; // here
}

int main(void)
{
  struct order *queue = place(place(NULL, 30), 12);
  int due = total(queue);
  //@ assert due = 42
  queue = serve(serve(queue));
  return 0;
}
