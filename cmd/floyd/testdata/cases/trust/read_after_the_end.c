// expect: failed uninitialized
// evidence: confirmed
// note: meets the end of the input
#include <stdio.h>
int main(void)
{
  int number;
  if (getchar() != EOF)
    return 0;
  scanf("%d", &number);
  return number; // here
}
