// expect: verified
// wrong: `at % 4 != 0` -> `at % 2 != 0` (assertion)
// wrong: `at > 8` -> `at > 12` (out-of-bounds)
#include <assert.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

int main(void)
{
  int cells[3] = {1, 2, 3}, copy, at = __VERIFIER_nondet_int();
  if (at < 0 || at > 8 || at % 4 != 0)
    return 0;
  memcpy(&copy, (char *)cells + at, sizeof copy);
  assert(copy <= 3);
}
