// An array that may be empty says nothing of how the bytes beside it are aligned.
// wrong: `n > 0` -> `n >= 0` (misaligned)
// wrong: `m > 0` -> `m >= 0` (misaligned)
void mark(char *header, int n)
//@ rule <heap>... array(header, 16)(_), array((int *) (header + 16), n)(_) ...</heap> requires n > 0
{ *(int *) header = 1; }

void mark_again(char *header, int m)
//@ rule <heap>... array((int *) (header + 16), m)(_), array(header, 16)(_) ...</heap> requires m > 0
{ *(int *) header = 1; }

struct vector { int length; long items[]; };

long last(struct vector *v)
//@ rule <heap>... v->length |-> n, array(v->items, n)(A) ...</heap> ensures n > 0 ==> result = A[n - 1]
{ return v->length > 0 ? v->items[v->length - 1] : 0; }
