// expect: failed null-dereference
// evidence: confirmed
#include <stdio.h>
int main(void)
{
  int x, *p = 0;
  //@ inv true
  while (scanf("%d", &x) == 1) {}
  *p = 1;
}
