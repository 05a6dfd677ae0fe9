#include <stdlib.h>
void drop(int *p) //@ rule <heap>... p |-> [v] => . ...</heap>
{ free(p); }
void f(int *p, int n) //@ rule <heap>... p |-> [v] => . ...</heap>
{
  free(p);
  int *q = 0;
  //@ inv true
  while (n > 0) { n--; q = p + 1; }
}
