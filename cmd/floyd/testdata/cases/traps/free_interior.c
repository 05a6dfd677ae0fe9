// expect: failed precondition
#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

void del(struct node *x)
/*@ rule <heap>... list(x)(A) => . ...</heap> */
{
  if (x) {
    del(x->next);
    free(x);
  }
}

int main(void)
{
  struct node *n = malloc(2 * sizeof *n);
  n[1].val = 0;
  n[1].next = 0;
  del(n + 1);
}
