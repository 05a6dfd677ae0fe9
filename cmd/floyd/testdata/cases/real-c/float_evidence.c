// expect: failed overflow
// evidence: confirmed nan
// note: `x > 9` is false
#include <stdio.h>

int main(void)
{
  int table[10] = {0};
  double x;
  if (scanf("%lf", &x) != 1 || x < 0 || x > 9)
    return 0;
  return table[(int)x]; // here
}
