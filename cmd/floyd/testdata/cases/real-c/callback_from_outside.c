// expect: verified
// A task that starts in any state takes for granted the callbacks that it starts with, and no others.
// wrong: `while (n-- > 0) n -= f(n);` -> `while (n-- > 0) f = 0;` (null-dereference)
// wrong: `fallback(1)` -> `((natural)find())(1)` (undecided)
#include <assert.h>

typedef int (*natural)(int x) /*@ ensures result >= 0 */;
struct device { int id; natural read[2]; };

natural fallback;

static int negate(int x) { return -x; }

void *find(void) /*@ ensures result != 0 */ { return (void *)negate; }

//@ verify
void poll(natural f, struct device d, int n)
{
  assert(fallback(1) >= 0 && d.read[n > 0](1) >= 0);
  //@ inv true
  while (n-- > 0) n -= f(n);
  assert(f(1) >= 0);
}
