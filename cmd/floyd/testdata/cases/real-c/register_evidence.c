// expect: failed out-of-bounds
// evidence: confirmed 1; 12
// flags: --target=thumbv7m-none-eabi
#include <stdint.h>

#define STATUS (*(volatile uint8_t *)0x40000000)
#define CONTROL (*(volatile struct { unsigned : 2, channel : 4; } *)0x40000004)

int main(void)
{
  int counts[12] = {0};
  if (STATUS != 1)
    return 0;
  unsigned channel = CONTROL.channel;
  return channel <= 12 ? counts[channel] : 0; // here
}
