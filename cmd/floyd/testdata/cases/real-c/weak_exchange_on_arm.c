// flags: --target=aarch64-linux-gnu
// A processor that reserves an address may fail a weak compare-exchange for no reason, in a loop too.
// wrong: `_strong` -> `_weak` (assertion)
#include <assert.h>
#include <stdatomic.h>

int main(void)
{
  atomic_int count = 0;
  for (int i = 0, seen = 0; i < 2; i++)
    assert(atomic_compare_exchange_strong(&count, &seen, 0));
}
