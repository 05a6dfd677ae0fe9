// flags: --strict
// wrong: `int number = 0;` -> `int number;` (uninitialized)
#include <stdio.h>

int main(void)
{
  int number = 0;
  scanf("%d", &number);
  return number > 0;
}
