// expect: failed stream
#include <stdio.h>

int main(void)
{
  int x;
  //@ assert <in> A </in>
  //@ assume len(A) = 1
  scanf("%d", &x);
  scanf("%d", &x); // here
}
