// expect: verified
// flags: --target=arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16
// What the processor has is known as far as the flags tell it, and is never guessed.
// wrong: `__ARM_FEATURE_DSP` -> `__ARM_FEATURE_MVE` (out-of-bounds)
// wrong: `__ARM_FEATURE_DSP` -> `__ARM_FEATURE_COPROC` (unsupported)
// wrong: `__ARM_FEATURE_DSP` -> `__NEWLIB__` (unsupported)
#include <stdint.h>

#if __ARM_ARCH_7EM__ && !defined __ARM_ARCH_6M__ && defined __ARM_FP && !defined __SOFTFP__ && !defined __linux__ && defined __ARM_FEATURE_DSP
#define LAST 1
#else
#define LAST 2
#endif

_Static_assert(_Generic((int32_t)0, long: 1) && sizeof(enum { ONLY }) == 1, "as gcc has them for newlib");

int main(void)
{
  int pair[2] = {0};
  return pair[LAST];
}
