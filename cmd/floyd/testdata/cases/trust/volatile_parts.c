// wrong: `mode < 8` -> `mode < 7` (assertion)
// wrong: `plain.ready` -> `copy.ready` (assertion)
#include <assert.h>
struct device { unsigned mode : 3; int ready; };
volatile struct device device;
struct device plain;
int main(void)
{
  volatile int own = 1;
  struct device copy = device;
  assert(own == 1);
  assert(device.mode < 8);
  assert(plain.ready == 0);
}
