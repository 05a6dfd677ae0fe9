// The state in which the proof fails says nothing of the inputs, so they are searched for.
// expect: failed invariant-preserved
// evidence: confirmed x = list [
// note: the run goes on, and then the postcondition fails
#include <stdlib.h>

struct node { int val; struct node *next; };

int length(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> ensures result = len(A) */
{
  int n = 0;
  struct node *p = x;
  //@ inv <heap>... lseg(x, p)(?B), list(p)(?C) ...</heap> /\ A = ?B @ ?C /\ n = len(?B) // here
  while (p != NULL) {
    if (n != 3) n++;
    p = p->next;
  }
  return n;
}
