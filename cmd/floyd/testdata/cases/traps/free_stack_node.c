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
  struct node n = {1, 0};
  del(&n);
}
