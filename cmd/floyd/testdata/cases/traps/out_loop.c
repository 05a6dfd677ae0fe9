// expect: failed postcondition
#include <stdio.h>

void f(int n)
/*@ rule <out>... . => [] </out> */
{
  int i = 0;
  //@ inv i >= 0
  while (i < n) {
    printf("%d", i);
    i++;
  }
}
