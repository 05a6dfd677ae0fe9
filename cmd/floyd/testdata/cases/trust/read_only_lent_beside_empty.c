// An array that may be empty may be anywhere, but a callee knows that only if it is told, or compares.
// wrong: `if (n > 0) a[0] = *weight;` -> `if (n == 0 && a == weight) *a = *weight;` (undecided)
struct text { char *bytes; int length; };
/*@ pattern filled(struct text *t)() := t->bytes |-> ?p, t->length |-> ?n, array(?p, ?n)(?A) /\ ?n > 0 */
static const int unit = 1;

void set_first(int *a, int n, const int *weight)
//@ rule <heap>... array(a, n)(A => ?B), weight |-> w ...</heap>
{ if (n > 0) a[0] = *weight; }

void start_with(struct text *text, const char *from)
//@ rule <heap>... filled(text)(), from |-> c ...</heap>
{ text->bytes[0] = *from; }

void reset(int *a, int n, struct text *text)
//@ rule <heap>... array(a, n)(A => ?B), filled(text)() ...</heap>
{
  set_first(a, n, &unit);
  start_with(text, " ");
}
