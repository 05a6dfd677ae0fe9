// expect: failed assertion
#include <assert.h>
#include <stdio.h>
int main(void)
{
  int x;
  //@ assert <in> Before </in>
  scanf("%d", &x);
  //@ assert <in> ?A ...</in> /\ len(?A) = len(Before)
  assert(0);
}
