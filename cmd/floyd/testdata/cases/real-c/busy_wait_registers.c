// expect: verified
// flags: --target=arm-none-eabi
// What is known of the registers outlasts a wait, unless its rounds write ever new values.
// wrong: `/* waits */;` -> `CONTROL = 2;` (postcondition)
// wrong: `/* waits */;` -> `CONTROL ^= 2;` (postcondition)
#include <stdint.h>

#define STATUS (*(volatile uint32_t *)0x40011000)
#define CONTROL (*(volatile uint32_t *)0x40011004)
#define WATCHDOG (*(volatile uint32_t *)0x40003000)

void start(void)
//@ rule <heap>... (volatile uint32_t *)0x40011004 |-> (_ => 1) ...</heap>
{
  CONTROL = 1;
  while (STATUS & 1)
    /* waits */;
  while (STATUS & 2)
    WATCHDOG = 0xAAAA;
}
