// expect: failed postcondition
// evidence: confirmed
#include <stdio.h>

void echo(void)
/*@ rule <in> [a] @ [b] => . ...</in> <out>... . => [a] @ [b] </out> */
{
  int x, y;
  scanf("%d", &x);
  scanf("%d", &y);
  printf("%d %d", y, x);
} // here
