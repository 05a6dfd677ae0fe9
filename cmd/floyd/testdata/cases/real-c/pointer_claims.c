// What the attributes of a function pointer claim is checked at each call through it.
// wrong: `table.take(&x)` -> `table.take(0)` (null-dereference)
// wrong: `return &kept;` -> `return 0;` (null-dereference)
// wrong: `exit(0);` -> `;` (assertion)
// wrong: `named(&x)` -> `named(0)` (null-dereference)
// wrong: `x = table.give() == &x` -> `x = table.same(1)` (unsupported)
#include <stdlib.h>
typedef void (*entry)(void) __attribute__((noreturn));
typedef void taker(int *) __attribute__((nonnull));
struct operations {
  void (*take)(int *) __attribute__((nonnull(1)));
  int *(*give)(void) __attribute__((returns_nonnull));
  int (*same)(int) __attribute__((const));
};
static int kept;
static void take(int *p) { (void)p; }
static int *give(void) { return &kept; }
static void leave(void) { exit(0); }
static taker named;
static void named(int *p) { (void)p; }
int main(void)
{
  int x;
  struct operations table = {take, give};
  table.take(&x);
  x = table.give() == &x;
  named(&x);
  ((entry)leave)();
}
