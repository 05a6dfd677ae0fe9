// expect: verified
#include <stdint.h>
#define LED_PORT (*(volatile uint32_t *) 0x48000014u)
void led_on(void)
//@ ensures true
{
  LED_PORT |= 1u << 5;
}

// wrong: `volatile uint32_t` -> `uint32_t` (invalid-dereference)
