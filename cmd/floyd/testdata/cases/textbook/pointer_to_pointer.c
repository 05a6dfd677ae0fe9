#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

/*@ pattern links(struct node **from, struct node **to)(A : Seq) :=
      | . /\ from = to /\ A = []
      | from |-> ?n, ?n->val |-> ?v, block(?n, sizeof(struct node)), links(&?n->next, to)(?B)
        /\ A = [?v] @ ?B */

void remove_all(struct node **head, int v)
/*@ rule <heap>... head |-> (x => ?y), (list(x)(A) => list(?y)(filter(v, A))) ...</heap> */
{
  struct node **p = head;
  /*@ inv <heap>... links(head, p)(?B), p |-> ?r, list(?r)(?C) ...</heap>
          /\ filter(v, A) = ?B @ filter(v, ?C) */
  while (*p) {
    if ((*p)->val == v) {
      struct node *d = *p;
      *p = d->next;
      free(d);
    } else
      p = &(*p)->next;
  }
}

// wrong: `*p = d->next` -> `*p = 0` (invariant-preserved|leak)
// wrong: `free(d);` -> `;` (leak)
