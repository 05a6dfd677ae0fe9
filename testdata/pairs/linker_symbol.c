// A collapsed call serves only where the same is known of a linker's symbol.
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
  if ((uintptr_t)&_estack >= 4096)
    assert(is_low());
}
