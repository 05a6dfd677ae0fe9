// flags: --overflow
// As in gcc, a bit-field that is wider than int is computed with in its own width.
// wrong: `t.ticks + 1L` -> `t.ticks + 1` (assertion)
// wrong: `t.ticks << 39` -> `t.ticks << 40` (invalid-shift)
// wrong: `t.drift - 1` -> `t.drift + 1` (overflow)
// wrong: `case -2:` -> `case -1:` (assertion)
#include <assert.h>

struct stamp { unsigned long ticks : 40; long drift : 34; };

int main(void)
{
  struct stamp t = {0xffffffffff, (1L << 33) - 1};
  assert(t.ticks + 1L == 1L << 40);
  assert(t.ticks << 39 == 1L << 39);
  assert(t.drift - 1 > 0);
  switch (t.ticks) { case -2: assert(0); }
}
