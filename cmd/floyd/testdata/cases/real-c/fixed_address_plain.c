// expect: failed invalid-dereference
// flags: --target=arm-none-eabi
// evidence: unconfirmed
// A chip may well have memory at a fixed address, so no run shows that a plain read of it fails.
#include <stdint.h>

int main(void)
{
  return *(const uint32_t *) 0x1fff7a10u & 1; // here
}
