// A segment may run through a constant, so owning one does not show that the segment avoids it.
// wrong: `struct link stop` -> `const struct link stop` (postcondition)
struct link { const struct link *next; };
struct link stop;
/*@ pattern upto(struct link *p, struct link *end) :=
      | . /\ p = end
      | p->next |-> ?next, upto(?next, end) /\ p != end */
void join(const struct link *x, const struct link *y)
//@ rule <heap>... (upto(x, y), upto(y, &stop) => upto(x, &stop)), stop.next |-> n ...</heap>
{}
