// expect: failed null-dereference
// evidence: confirmed x = list [0]
#include <stdlib.h>

struct node { int val; struct node *next; };

int second(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> requires A != [] */
{
  return x->next->val; // here
}
