// expect: failed null-dereference
// The pattern may be made of the constant.
struct link { const struct link *next; };
const struct link last = {0};
/*@ pattern links(struct link *p) := | . /\ p = NULL | p->next |-> ?next, links(?next) */
int is_last(const struct link *p)
//@ rule <heap>... links(p) ...</heap>
{
  if (p == &last) {
    //@ assert true
    if (!p->next)
      return *(int *) 0;
  }
  return 0;
}
