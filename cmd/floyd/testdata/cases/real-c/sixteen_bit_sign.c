// flags: --target=avr
// With an int of 16 bits, a byte that is shifted into the sign makes a negative value, as it does by a cast elsewhere.
// wrong: `high < 128` -> `high < 129` (postcondition)
#include <stdint.h>

int16_t reading(uint8_t high, uint8_t low)
//@ requires high < 128
//@ ensures result >= 0
{
  return (int16_t)((high << 8) + low);
}
