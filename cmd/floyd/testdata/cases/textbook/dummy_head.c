#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

struct node *drop(struct node *x, int v)
/*@ rule <heap>... list(x)(A) => list(result)(filter(v, A)) ...</heap> */
{
  struct node *d = malloc(sizeof *d);
  d->val = 0;
  d->next = x;
  struct node *p = d;
  /*@ inv <heap>... lseg(d, p)(?B), p |-> [?w, ?n], list(?n)(?C) ...</heap>
          /\ [0] @ filter(v, A) = ?B @ [?w] @ filter(v, ?C) */
  while (p->next) {
    struct node *q = p->next;
    if (q->val == v) {
      p->next = q->next;
      free(q);
    } else
      p = q;
  }
  x = d->next;
  free(d);
  return x;
}

// wrong: `q->val == v` -> `q->val >= v` (invariant-preserved)
