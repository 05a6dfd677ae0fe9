// expect: verified
#include <assert.h>
int main(void)
{
  _Alignas(16) unsigned char block[32] = {0};
  block[31] = 1;
  assert(block[0] + block[31] == 1);
}

// wrong: `block[31] = 1` -> `block[32] = 1` (out-of-bounds)
