// expect: error type
// flags: --strict
#include <stdio.h>
int main(void)
{
  printf("%zu %ld %hhd %c\n", sizeof(int), 1L, 1, 'a');
  printf("%d\n", sizeof(int)); // here
}
