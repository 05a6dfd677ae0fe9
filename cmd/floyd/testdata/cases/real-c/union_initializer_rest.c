// expect: verified
// wrong: `automatic = {}` -> `automatic = {0}` (assertion)
// wrong: `automatic = {}` -> `automatic = {.low = 0}` (assertion)
// wrong: `static union word lasting` -> `union word lasting` (assertion)
#include <assert.h>
union word { unsigned char low; unsigned whole; };
int main(void)
{
  union word automatic = {};
  static union word lasting = {.whole = 0xffffffff, .low = 1};
  assert(automatic.whole == 0 && lasting.whole == 1);
}
