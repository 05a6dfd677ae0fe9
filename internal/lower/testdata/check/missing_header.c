#include <no_such_header.h>

/* Any name may come from the header, so none is an error until it is reached. */
struct guarded { lock_t lock; int count; };

int uses(struct guarded *g, int n)
{
  if (n == 1) return SOME_FLAG;      // FAIL unsupported: 'SOME_FLAG', which may come from a missing header
  if (n == 2) return take_lock(0);   // FAIL unsupported: 'take_lock'
  if (n == 3) return g->count;       // FAIL unsupported: 'lock_t'
  struct timing clock;
  return n;
}
