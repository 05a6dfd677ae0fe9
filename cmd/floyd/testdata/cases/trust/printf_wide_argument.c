// expect: verified
// A long that is printed as an int comes out right if it fits. An int that is printed as a long need not.
// wrong: `-5L` -> `-5000000000L` (type)
// wrong: `"%d", 1` -> `"%ld", 1` (type)
#include <stdio.h>
#include <string.h>

int main(void)
{
  printf("%d %d\n", strlen("abc"), -5L);
  printf("%d", 1);
}
