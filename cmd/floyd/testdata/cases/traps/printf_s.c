// expect: failed out-of-bounds
#include <stdio.h>

int main(void)
{
  char b[2] = {'a', 'b'};
  printf("%s", b);
}
