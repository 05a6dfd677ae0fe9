// On x86 a weak compare-exchange fails only for a reason, so the loop that retries it needs no invariant.
// wrong: `int seen = 0` -> `int seen` (uninitialized)
// wrong: `count == 3` -> `count == 1` (assertion)
#include <assert.h>
#include <stdatomic.h>

static atomic_int count = 2;

int main(void)
{
  int seen = 0;
  while (!atomic_compare_exchange_weak(&count, &seen, seen + 1))
    ;
  assert(count == 3);
}
