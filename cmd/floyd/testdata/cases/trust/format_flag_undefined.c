// expect: error type
// flags: --strict
#include <stdio.h>
int main(void)
{
  printf("%#x %05d %-5.2s %%\n", 1, 1, "a");
  printf("%05s\n", "a"); // here
}
