// expect: unknown bound
#include <stdio.h>

void g(void)
    /*@ rule <out> A => A @ A </out> */
    ;

int main(void)
{
  printf("%d", 1);
  for (int i = 0; i < 60; i++)
    g();
  /*@ assert <out> [] </out> */
}
