// expect: failed leak
// evidence: confirmed n = 1
#include <stdlib.h>

void waste(int n)
//@ requires n >= 0
{
  //@ inv n >= 0 // here
  while (n > 0) { malloc(4); n--; }
}
