// expect: failed out-of-bounds
// That a list starts where a variable ends does not let the variable reach it.
struct node { int value; struct node *next; };
int peek(struct node *p)
//@ rule <heap>... list(p)(A) ...</heap>
{
  int own[4] = {0}, *q = own;
  if (p && (void *) p == (void *) (own + 4) && p->value)
    return q[4];
  return 0;
}
