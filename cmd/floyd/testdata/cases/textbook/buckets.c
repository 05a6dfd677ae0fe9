#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

/*@ pattern buckets(struct node **b, int n)(M : MSet) :=
      | . /\ n = 0 /\ M = {}
      | b |-> ?h, list(?h)(?A), buckets(b + 1, n - 1)(?N) /\ n > 0 /\ M = seq2mset(?A) U ?N */

void add(struct node **b, int n, int v)
/*@ rule <heap>... buckets(b, n)(M => M U {v}) ...</heap> requires n > 0 /\ v >= 0 */
{
  struct node *x = malloc(sizeof *x);
  x->val = v;
  x->next = b[v % n];
  b[v % n] = x;
}

// wrong: `b[v % n] = x` -> `b[0] = x` (postcondition|leak)
// wrong: `x->next = b[v % n]` -> `x->next = b[v % n + 1]` (invalid-dereference|out-of-bounds)
