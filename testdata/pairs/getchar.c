#include <stdio.h>
int main(void)
{
  int n = 3;
  //@ inv true
  while (n > 0) { n--; getchar(); }
  //@ assume <in> [1] ...</in>
  return 0;
}
