// expect: failed invalid-dereference
#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

void f(struct node *x)
/*@ rule <heap>... list(x)([a,b]) ...</heap> */
{
  struct node *second = x->next;
  int i = 0;
  //@ inv <heap>... list(x)([a,b]) ...</heap>
  while (i < 1) {
    struct node *n = malloc(sizeof *n);
    *n = *x->next;
    free(x->next);
    x->next = n;
    i++;
  }
  second->val = second->val;
}
