// expect: verified
// A round that prints does not come back to the same cells.
// wrong: `/* waits */;` -> `printf("%d", 0);` (postcondition)
#include <stdio.h>

#define STATUS (*(volatile unsigned *)0x40011000)

void await(void)
//@ rule <out>... . => ?Printed </out> ensures len(?Printed) < 5
{
  while (STATUS & 1)
    /* waits */;
}
