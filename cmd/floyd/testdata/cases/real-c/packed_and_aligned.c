// expect: verified
#include <assert.h>
#include <stdint.h>
struct __attribute__((packed)) frame { uint8_t kind; uint16_t length; };
int main(void)
{
  struct frame f = {1, 300};
  assert(sizeof f == 3 && f.length == 300);
}

// wrong: `__attribute__((packed)) ` -> `` (assertion)
