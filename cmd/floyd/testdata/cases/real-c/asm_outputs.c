// expect: verified
// wrong: `asm("" : "+r"(kept))` -> `asm("nop" : "+r"(kept))` (division-by-zero)
// wrong: `"0"(kept)` -> `"r"(kept)` (assertion)
// wrong: `ticks <= 255` -> `ticks == 0` (assertion)
// wrong: `"=m"(other)` -> `"=m"(bytes)` (assertion)
// wrong: `"r"(8 / kept)` -> `"r"(8 / (kept - 4))` (division-by-zero)
// wrong: `asm goto(""` -> `asm goto("jz %l0"` (assertion)
#include <assert.h>
int main(void)
{
  int kept = 4, copy;
  unsigned char ticks = 0, bytes[2] = {0}, other[2];
  asm("" : "+r"(kept));
  asm("" : "=r"(copy) : "0"(kept));
  asm volatile("read %0, %1" : "=r"(ticks), "=m"(other) : "r"(8 / kept) : "memory");
  assert(kept == 4 && copy == 4 && ticks <= 255 && bytes[1] == 0);
  asm goto("" :::: taken);
  return 0;
taken:
  assert(0);
}
