// expect: verified
// flags: --target=arm-none-eabi --strict
// The address of a variable that only the linker defines is some number. Its memory is not known.
// wrong: `/* more */` -> `_sbss = 0;` (unsupported)
// wrong: `/* more */` -> `for (uint32_t *at = &_sbss; at < &_ebss; at++) *at = 0;` (unsupported)
// wrong: `/* more */` -> `memset(heap_start, 0, 8);` (unsupported)
// wrong: `/* more */` -> `*(volatile uint32_t *)((uintptr_t)&_sbss + 4) = 0;` (unsupported)
// wrong: `/* more */` -> `clear(&_sbss);` (unsupported)
// wrong: `/* more */` -> `assert(&_ebss != &_sbss);` (assertion)
// wrong: `/* more */` -> `assert(&_sbss != &ticks);` (assertion)
// wrong: `ticks == 1` -> `ticks == 2` (assertion)
#include <assert.h>
#include <stdint.h>
#include <string.h>

#define VECTOR_BASE (*(volatile uint32_t *)0xE000ED08)
#define DATA (*(volatile uint32_t *)0x40011004)

extern uint32_t _estack, _sbss, _ebss;
extern char heap_start[];

uint32_t ticks;

static void tick(void) { ticks++; }

typedef void (*handler)(void);
__attribute__((section(".isr_vector"))) const handler vectors[] = {(handler)&_estack, tick};

void clear(uint32_t *word)
//@ rule <heap>... word |-> (_ => 0) ...</heap>
{
  *word = 0;
}

int main(void)
{
  VECTOR_BASE = (uintptr_t)vectors;
  DATA = (uintptr_t)&_ebss - (uintptr_t)&_sbss;
  DATA = (uintptr_t)heap_start + 16;
  assert(&_ebss == &_ebss);
  /* more */
  vectors[1]();
  assert(ticks == 1);
}
