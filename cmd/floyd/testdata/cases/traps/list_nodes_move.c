// expect: failed invalid-dereference
#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

struct node *id(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> */
{
  if (x && x->next) {
    struct node *n = malloc(sizeof *n);
    *n = *x->next;
    free(x->next);
    x->next = n;
  }
  return x;
}

int main(void)
{
  struct node *b = malloc(sizeof *b), *a = malloc(sizeof *a);
  b->val = 1;
  b->next = 0;
  a->val = 2;
  a->next = b;
  id(a);
  return b->val;
}
