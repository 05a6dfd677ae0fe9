// A vector table with default handlers, aliases, asm labels, and weak names that nothing defines.
// wrong: `vectors[1]();` -> `vectors[2]();` (assertion)
// wrong: `if (hook)` -> `if (!hook)` (null-dereference)
// wrong: `&limit ? limit : 5` -> `limit` (null-dereference)
// wrong: `asm("twice")` -> `asm("thrice")` (assertion)
// wrong: `alias("ticks")` -> `alias("faults")` (assertion)
// wrong: `alias("ticks")` -> `alias("absent")` (type)
#include <assert.h>

int faults, ticks;
extern int clock_ticks __attribute__((alias("ticks")));

void fallback(void) { faults++; }
void on_tick(void) { ticks++; }
void on_reset(void) __attribute__((weak, alias("fallback")));
void on_fault(void) __attribute__((weak, alias("fallback")));
static void (*const vectors[])(void) = {on_reset, on_tick, on_fault};

void hook(void) __attribute__((weak));
extern int limit __attribute__((weak));
static void other_hook(void) __attribute__((weakref("nowhere")));

int twice(int n) { return 2 * n; }
int thrice(int n) { return 3 * n; }
int renamed(int) asm("twice");

int main(void)
{
  vectors[0]();
  vectors[1]();
  assert(faults == 1 && clock_ticks == 1);
  clock_ticks = 4;
  assert(ticks == 4 && vectors[0] == vectors[2] && vectors[0] == fallback);
  if (hook)
    hook();
  assert(!other_hook && (&limit ? limit : 5) == 5);
  assert(renamed(2) == 4 && renamed == twice);
}
