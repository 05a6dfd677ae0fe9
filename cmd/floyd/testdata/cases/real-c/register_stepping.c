// expect: verified
// flags: --target=riscv32-unknown-elf --strict --entry=clear
// A pointer to a register that an index has chosen can be moved.
// wrong: `channel < 16` -> `channel != 16` (invalid-dereference)
#include <stdint.h>

void clear(uint32_t channel)
{
  if (channel < 16) {
    volatile uint8_t *at = (volatile uint8_t *)(0x10000000 + channel);
    *at++ = 0;
    *at = 0;
  }
}
