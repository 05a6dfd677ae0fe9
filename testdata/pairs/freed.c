#include <stdlib.h>
void drop(int *p) //@ rule <heap>... p |-> [v] => . ...</heap>
{ free(p); }
void tick(void) /*@ ensures true */;
void f(int *p, int n) //@ rule <heap>... p |-> [v] => . ...</heap>
{
  free(p);
  tick(); // Whether any contract is used is in the key too.
  int *q = 0;
  //@ inv true
  while (n > 0) { n--; q = p + 1; }
}
