// Only memory that is surely owned tells two pointers apart.
struct node { int val; struct node *next; };

/*@ pattern maybe(int *p)(n : Int) := | . /\ n = 0 | p |-> ?v /\ n = 1 */

int fields(struct node *a, struct node *b)
//@ rule <heap>... a->val |-> v, b->val |-> w ...</heap> ensures result = 0
{
  return a == b;
}

void optional(int *p, int *q)
//@ rule <heap>... maybe(p)(1), q |-> v ...</heap> ensures p != q
{
}

void arrays(int *p, int *q, int n)
//@ rule <heap>... array(p, n)(A), array(q, n)(B) ...</heap> requires n > 0 ensures p != q
{
}

// wrong: `b->val |-> w` -> `b->next |-> w` (postcondition)
// wrong: `maybe(p)(1)` -> `maybe(p)(n)` (postcondition)
// wrong: `requires n > 0` -> `requires n >= 0` (postcondition)
