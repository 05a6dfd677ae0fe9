struct node {
  int val;
  struct node *next;
};

int count(struct node *h)
/*@ rule <heap>... h |-> [v, n], lseg(n, h)(A) ...</heap> ensures result = len(A) + 1 */
{
  int c = 1;
  struct node *p = h->next;
  /*@ inv <heap>... h |-> [v, n], lseg(n, p)(?B), lseg(p, h)(?C) ...</heap> /\ A = ?B @ ?C
          /\ c = len(?B) + 1 */
  while (p != h) {
    c++;
    p = p->next;
  }
  return c;
}

// wrong: `int c = 1` -> `int c = 0` (invariant-entry)
// wrong: `p != h` -> `p->next != h` (postcondition|invariant-preserved)
