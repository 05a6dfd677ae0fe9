// expect: failed invariant-preserved
#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

void mv(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> */
{
  if (x && x->next) {
    struct node *n = malloc(sizeof *n);
    *n = *x->next;
    free(x->next);
    x->next = n;
  }
}

int f(struct node *x)
/*@ rule <heap>... list(x)([a, b]) ...</heap> */
{
  struct node *s = x->next;
  int i = 0;
  //@ inv i >= 0
  while (i < 2) {
    mv(x);
    i++;
  }
  return s->val;
}
