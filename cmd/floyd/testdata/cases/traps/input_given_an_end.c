// expect: failed stream
#include <stdio.h>

int remaining(void) /*@ rule <in> A </in> ensures result = len(A) */;

int main(void)
{
  int x;
  if (remaining() == 1) {
    scanf("%d", &x);
    scanf("%d", &x); // here
  }
}
