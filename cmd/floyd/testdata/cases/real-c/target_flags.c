// expect: verified
// flags: -funsigned-char -fshort-enums -fwrapv -std=c23 --overflow
// wrong: `HIGH = 255` -> `HIGH = 256` (assertion)
// wrong: `most + 1 < 0` -> `most + 1 > 0` (assertion)
#include <assert.h>
#include <limits.h>
#include <stdckdint.h>
#include <stddef.h>

enum level { LOW, HIGH = 255 };

#if true && '\xff' > 0
#define SMALLEST 1
#else
#define SMALLEST 0
#endif

int main(void)
{
  char last = -1;
  int most = INT_MAX, sum;
  nullptr_t none = nullptr;
  assert(last == 255 && sizeof(enum level) == SMALLEST && most + 1 < 0);
  assert(ckd_add(&sum, most, 1) && !none);
}
