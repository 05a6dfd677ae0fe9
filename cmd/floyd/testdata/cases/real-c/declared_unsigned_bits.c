// expect: verified
// flags: --target=avr-gcc -funsigned-bitfields
// wrong: `int plain` -> `signed plain` (assertion)
// wrong: `int plain` -> `number plain` (unsupported)
#include <assert.h>

typedef int number;
struct flags { int plain : 2; signed int said : 2; };

int main(void)
{
  struct flags f = {3, -1};
  assert(f.plain == 3 && f.said == -1);
}
