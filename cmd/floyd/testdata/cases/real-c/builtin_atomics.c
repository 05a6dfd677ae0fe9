// flags: --overflow
// A weak compare-exchange may fail for no reason, and atomic operations among operands come in any order.
// wrong: `7, 0,` -> `7, 1,` (assertion)
// wrong: `int sum = ` -> `int sum = 2 * ` (assertion)
// wrong: `__atomic_add_fetch(&top, 1, __ATOMIC_RELAXED)` -> `++top` (overflow)
// wrong: `int n = 0,` -> `int n,` (uninitialized)
#include <assert.h>
#include <limits.h>

int main(void)
{
  int n = 0, expected = 2, top = INT_MAX;
  int sum = __sync_fetch_and_add(&n, 1) + __sync_fetch_and_add(&n, 1);
  assert(sum == 1);
  assert(__atomic_compare_exchange_n(&n, &expected, 7, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST) && n == 7);
  assert(__atomic_add_fetch(&top, 1, __ATOMIC_RELAXED) == INT_MIN);
}
