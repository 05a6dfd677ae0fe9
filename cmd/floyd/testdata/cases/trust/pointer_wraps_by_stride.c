// An index that fits its type may still wrap the address, once it is scaled.
// wrong: `0 < k <= 4` -> `0 < k` (postcondition)
// wrong: `i < 100` -> `i > 0` (null-dereference)
struct point { int x, y; };

int is_after(int *p, long k)
//@ rule <heap>... array(p, 4)(A) ...</heap> requires 0 < k <= 4 ensures result = 1
{ return p + k > p; }

int field_is_after(struct point *p, unsigned long i)
//@ rule <heap>... p->x |-> x ...</heap> requires i < 100 ensures result = 1
{ return &p[i].y > &p->x; }
