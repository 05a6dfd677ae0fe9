// Each pointer that a pattern follows brings its own member, and a distance brings none.
// wrong: `{label->tag, 4}` -> `{label->tag, 8}` (precondition)
// wrong: `mark(label->note, label->tag, label->tag + 4)` -> `mark(label->tag + 1, label->note, label->note + 3)` (precondition)
#include <stdlib.h>
struct label { char tag[4]; char note[12]; };
struct span { char *start; int length; };
struct node { struct node *next; };
struct pool { struct node nodes[1]; struct node last; } pool;

/*@ pattern text(struct span *s)() := s->start |-> ?p, s->length |-> ?n, array(?p, ?n)(?A) /\ ?n > 0 */
/*@ pattern chain(struct node *p)() := | . /\ p = NULL | p->next |-> ?q, chain(?q)() */

void end(struct span *span)
//@ rule <heap>... text(span)() ...</heap>
{ span->start[span->length - 1] = 0; }

int is_empty(struct node *first)
//@ rule <heap>... chain(first)() ...</heap>
{ return !first; }

void mark(char *to, const char *from, const char *stop)
//@ rule <heap>... to + (stop - from) |-> (_ => 0) ...</heap> if from != NULL /\ stop != NULL
{ to[stop - from] = 0; }

int main(void)
{
  struct label *label = calloc(1, sizeof *label);
  struct span *span = malloc(sizeof *span);
  mark(label->note, label->tag, label->tag + 4);
  *span = (struct span){label->tag, 4};
  end(span);
  pool.nodes[0].next = &pool.last;
  is_empty(pool.nodes);
  exit(0);
}
