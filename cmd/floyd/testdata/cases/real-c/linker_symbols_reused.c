// expect: verified
// flags: --target=arm-none-eabi
// A remembered call serves only where the same is known of a linker's symbol.
// wrong: `assert(is_low())` -> `assert(!is_low())` (assertion)
// wrong: `assert(!is_low())` -> `assert(is_low())` (assertion)
#include <assert.h>
#include <stdint.h>

extern char _estack;

static int is_low(void)
{
  for (int i = 0; i < 5000; i++) {}
  if ((uintptr_t)&_estack < 4096)
    return 1;
  return 0;
}

int main(void)
{
  if ((uintptr_t)&_estack < 4096)
    assert(is_low());
  else
    assert(!is_low());
}
