// expect: verified
// wrong: `i >= 8` -> `i > 8` (out-of-bounds)
// wrong: `bytes[i] == i + 1` -> `bytes[i] == i` (assertion)
// wrong: `i < 4 ?` -> `i < 5 ?` (assertion)
// wrong: `squares[i] <= 49` -> `squares[i] < 49` (assertion)
// wrong: `squares[i + 4]` -> `squares[i + 5]` (out-of-bounds)
#include <assert.h>
#include <stdint.h>

unsigned __VERIFIER_nondet_uint(void);

static const uint16_t table[12] = {0, 1, 4, 9, 16, 25, 36, 49, 64, 81, 100};

int main(void)
{
  uint32_t words[2] = {0x04030201, 0x08070605};
  uint8_t *bytes = (uint8_t *)words;
  const uint16_t *squares = table;
  unsigned i = __VERIFIER_nondet_uint();
  if (i >= 8)
    return 0;
  assert(bytes[i] == i + 1);
  bytes[i] = 0;
  assert(i < 4 ? words[1] == 0x08070605 : words[0] == 0x04030201);
  assert(squares[i] <= 49);
  return squares[i + 4];
}
