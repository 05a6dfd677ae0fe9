#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

/*@ pattern nodes(struct node *p)(n : Int) :=
      | . /\ p = 0 /\ n = 0
      | p |-> [?v, ?q], nodes(?q)(?m) /\ n = ?m + 1 */

/*@ pattern seg(struct node *p, struct node *e)(n : Int) :=
      | . /\ p = e /\ n = 0
      | p |-> [?v, ?q], seg(?q, e)(?m) /\ n = ?m + 1 */

int length(struct node *x)
/*@ rule <heap>... nodes(x)(n) ...</heap> ensures result = n /\ result >= 0 */
{
  int c = 0;
  //@ inv <heap>... seg(x, p)(c), nodes(p)(n - c) ...</heap>
  for (struct node *p = x; p; p = p->next)
    c++;
  return c;
}

/*@ pattern slist(struct node *p, int lo)(A : Seq) :=
      | . /\ p = 0 /\ A = []
      | p |-> [?v, ?q], slist(?q, ?v)(?B) /\ lo <= ?v /\ A = [?v] @ ?B */

struct node *ins(struct node *x, int v, int lo)
/*@ rule <heap>... slist(x, lo)(A) => slist(result, lo)(?B) ...</heap>
    requires lo <= v
    ensures seq2mset(?B) = seq2mset(A) U {v} /\ isSorted(?B) */
{
  if (!x || v <= x->val) {
    struct node *n = malloc(sizeof *n);
    n->val = v;
    n->next = x;
    return n;
  }
  x->next = ins(x->next, v, x->val);
  return x;
}

// wrong: `result >= 0` -> `result > 0` (postcondition)
// wrong: `v <= x->val` -> `v >= x->val` (postcondition|precondition)
// wrong: `/\ lo <= ?v` -> `/\ lo <= ?v + 1` (postcondition)
