// expect: failed stream
#include <stdio.h>
int main(void)
{
  int x;
  //@ assert <in> Before </in>
  scanf("%d", &x);
  //@ assume len(Before) = 1
  scanf("%d", &x);
  return 1 / 0;
}
