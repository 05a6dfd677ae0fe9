// expect: failed out-of-bounds
#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

int main(void)
{
  struct node *n = malloc(sizeof n);
  n->val = 1;
  n->next = 0;
  free(n);
}
