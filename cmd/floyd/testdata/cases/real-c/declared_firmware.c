// expect: verified
// flags: --target=thumbv7m-none-eabi
// What firmware says of placement changes nothing, but a register or a naked function holds no promise.
// wrong: `stack_top = sp;` -> `stack_top = sp; assert(stack_top == 0);` (assertion)
// wrong: `ticks = 0;` -> `yield();` (unsupported)
// wrong: `.thumb_func` -> `.section .init_array` (unsupported)
// wrong: `".bss.dma"))) char buffer[4]` -> `".bss.dma"))) char buffer[4] = "x"` (unsupported)
#include <assert.h>

__asm__(".thumb_func");
register unsigned sp __asm__("sp");
static unsigned ticks, stack_top;
static __attribute__((section(".bss.dma"))) char buffer[4];

__attribute__((interrupt("IRQ"), used)) void on_tick(void) { ticks++; }
__attribute__((naked, long_call)) void yield(void) { __asm__ volatile("svc 0; bx lr"); }
__attribute__((section(".isr_vector"), used)) void (*const vectors[])(void) = {0, on_tick, yield};

int main(void)
{
  ticks = 0;
  stack_top = sp;
  vectors[1]();
  return buffer[3];
}
