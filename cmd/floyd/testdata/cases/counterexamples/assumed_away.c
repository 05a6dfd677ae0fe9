// Every run that would fail breaks the assumption, which only the weak invariant lets the proof meet.
// expect: failed assertion
// evidence: unconfirmed
#include <assert.h>

void f(int n)
//@ requires 0 <= n <= 3
{
  int i = 0;
  //@ inv i >= 0
  while (i < n) i++;
  //@ assume forall k. 0 <= k <= 3 ==> k != i
  assert(0); // here
}
