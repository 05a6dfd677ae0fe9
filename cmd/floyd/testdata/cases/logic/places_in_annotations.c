// expect: verified
#include <stdlib.h>

struct link { int item; struct link *rest; };
struct queue { struct link *front; int count; };

struct link *spare;

void keep(int item)
//@ rule <heap>... list(spare)(A) => list(spare)([item] @ A) ...</heap>
{
  struct link *made = malloc(sizeof *made);
  made->item = item;
  made->rest = spare;
  spare = made;
}

int count(struct queue *q)
/*@ rule <heap>... q->front |-> front, q->count |-> len(A), list(q->front)(A) ...</heap>
    ensures result = len(A) */
{
  return q->count;
}

void exchange(int *a, int *b)
//@ rule <heap>... *a |-> (x => y), *b |-> (y => x) ...</heap>
{
  int was = *a;
  *a = *b;
  *b = was;
}

void discard(struct link *p)
//@ rule <heap>... p->item |-> _, p->rest |-> _, block(p, sizeof(struct link)) => . ...</heap>
{
  free(p);
}

int main(void)
{
  int low = 2, row[3] = {1, 2, 3};
  exchange(&low, &row[0]);
  //@ assert <heap>... &low |-> 1 ...</heap> /\ row[0] = 2 /\ *(row + 2) = 3
  //@ assert <heap>... array(row, 3)(R) ...</heap> /\ forall i. 0 <= i < 3 ==> row[i] > low
  keep(1);
  keep(2);
  //@ assert <heap>... list(spare)([2, 1]) ...</heap>
}
