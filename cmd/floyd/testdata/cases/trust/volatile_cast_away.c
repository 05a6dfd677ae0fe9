// wrong: `&ring.size` -> `&ring.head` (assertion)
// wrong: `ring.bytes[i % 4]` -> `((char *) &ring)[i % 4]` (assertion)
#include <assert.h>
unsigned __VERIFIER_nondet_uint(void);
struct { volatile int head; int size; char bytes[4]; } ring;
int main(void)
{
  unsigned i = __VERIFIER_nondet_uint();
  assert(*(int *) &ring.size == 0);
  assert(ring.bytes[i % 4] == 0);
}
