// expect: failed postcondition
#include <stdlib.h>

struct node {
  int val;
  struct node *next;
};

int f(struct node *a)
/*@ rule <heap>... a |-> [v, n] => . ...</heap> ensures result = 0 */
{
  free(a);
  struct node *b = malloc(sizeof *b);
  int r = a == b;
  free(b);
  return r;
}
