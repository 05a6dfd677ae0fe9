// expect: verified
// flags: --target=thumbv7m-none-eabi
// Without an operating system, code may lie at a fixed address. Only a contract can tell what it does.
// wrong: `((routine)0x1FFF0001)(1)` -> `((int (*)(int))0x1FFF0001)(1)` (undecided)
// wrong: `((routine)0x1FFF0001)(1)` -> `((routine)0x1FFF0001)(0)` (precondition)
// wrong: `((routine)0x1FFF0001)(1)` -> `((routine)0)(1)` (null-dereference)
#include <assert.h>

typedef int (*routine)(int page) /*@ requires page > 0 ensures result >= 0 */;

int erase(routine rom) /*@ ensures result >= 0 */ { return rom(2); }

int main(void)
{
  assert(((routine)0x1FFF0001)(1) >= 0);
  return erase((routine)0x1FFF0101);
}
