// expect: verified
// flags: --target=avr-gcc -mmcu=atmega328p
// What avr-libc's headers ask the compiler, and its ways to wait.
// wrong: `__AVR_ARCH__ >= 100` -> `__AVR_ARCH__ == 5` (assertion)
// wrong: `__AVR_HAVE_RAMPZ__` -> `__AVR_HAVE_MUL__` (assertion)
// wrong: `__AVR_HAVE_RAMPZ__` -> `__AVR_HAVE_SPH__` (unsupported)
#include <assert.h>
#include <limits.h>

#ifndef __ptr_t
#define __ptr_t void *
#endif

#if __AVR_ARCH__ >= 100 || defined __AVR_XMEGA__ || defined __AVR_HAVE_RAMPZ__ || defined __AVR_HAVE_PRR_PRADC
#define PORTS 0
#else
#define PORTS 0x20
#endif

extern void __builtin_avr_delay_cycles(unsigned long);

int main(void)
{
  __builtin_avr_cli();
  __builtin_avr_delay_cycles(16000);
  assert(PORTS == 0x20);
}
