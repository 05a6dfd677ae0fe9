// expect: verified
#include <assert.h>
#include <stdint.h>
int main(void)
{
  uint32_t word = 0x01020304;
  const unsigned char *byte = (const unsigned char *) &word;
  assert(byte[0] + byte[1] + byte[2] + byte[3] == 10);
}

// wrong: `byte[3]` -> `byte[4]` (out-of-bounds)
