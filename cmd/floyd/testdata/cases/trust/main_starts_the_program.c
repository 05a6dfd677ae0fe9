// wrong: `limit = 3 /\` -> `limit = 4 /\` (precondition)
// wrong: `argc > 1` -> `argc > 0` (division-by-zero)
// wrong: `n > 0` -> `n >= 0` (division-by-zero)
// wrong: `count = 1` -> `count = 2` (postcondition)
#include <stdio.h>
int limit = 3, count;
int main(int argc, char **argv)
//@ rule <in> [n] => . ...</in>
//@ requires limit = 3 /\ argc > 1 /\ n > 0 ensures count = 1
{
  int divisor;
  scanf("%d", &divisor);
  count++;
  return limit / (argc - 1) / divisor;
}
