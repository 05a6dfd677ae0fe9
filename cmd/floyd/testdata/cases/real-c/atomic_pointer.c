// flags: --target=aarch64-linux-gnu
// clang's atomic_fetch_add moves a pointer by its elements, and the built-in function by bytes.
// wrong: `sizeof(int)` -> `1` (assertion)
#include <assert.h>
#include <stdatomic.h>

int main(void)
{
  int slots[4], *plain = slots;
  _Atomic(int *) next = slots;
  atomic_fetch_add(&next, 1);
  __atomic_fetch_add(&plain, sizeof(int), __ATOMIC_RELAXED);
  assert(next == plain);
}
