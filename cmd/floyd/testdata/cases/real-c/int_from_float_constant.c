// expect: verified
#include <assert.h>
#define TICKS_PER_SECOND 1000
int main(void)
{
  int wait = 1.5 * TICKS_PER_SECOND;
  assert(wait == 1500);
}

// wrong: `1.5 *` -> `1.5e9 *` (overflow)
