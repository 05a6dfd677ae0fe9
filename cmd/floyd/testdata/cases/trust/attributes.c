// expect: verified
// The compiler relies on these attributes, so what they claim is checked. One that is not known is refused.
// wrong: `first(&x, NULL)` -> `first(NULL, NULL)` (null-dereference)
// wrong: `return p ? p : &g;` -> `return p;` (null-dereference)
// wrong: `{ exit(0); }` -> `{ if (g) exit(0); }` (assertion)
// wrong: `{ return g + n; }` -> `{ return g++ + n; }` (unsupported)
// wrong: `return table[n & 1];` -> `return table[n & 1] + g;` (unsupported)
// wrong: `section(".data.mine")` -> `section(".noinit")` (unsupported)
// wrong: `section(".data.unused")` -> `section(".init_array")` (unsupported)
// wrong: `optimize("O2")` -> `optimize("pack-struct")` (unsupported)
// wrong: `cold, noinline` -> `cold, naked` (unsupported)
// wrong: `_Atomic(int) counter` -> `_Atomic(struct { char a[3]; }) counter` (unsupported)
// wrong: `used)) void idle` -> `constructor)) void idle` (unsupported)
#include <stdlib.h>

int g __attribute__((section(".data.mine"))), same asm("same");
static void *spare __attribute__((used, section(".data.unused")));
static const int table[] = {1, 2};

__attribute__((nonnull(1), cold, noinline)) static int first(int *p, int *q) { return p == q; }
static int *or_default(int *p) __attribute__((returns_nonnull)), *or_null(int *p);
static int *or_default(int *p) { return p ? p : &g; }
static int *or_null(int *p) { return p; }
_Noreturn static void quit(void) { exit(0); }
__attribute__((pure)) static int shifted(int n) { return g + n; }
__attribute__((const, optimize("O2"))) static int looked_up(int n) { return table[n & 1]; }
__attribute__((used)) void idle(void) { __attribute__((unheard_of)) int refused; }

int main(void)
{
  _Atomic(int) counter;
  int x = same + sizeof counter;
  first(&x, NULL);
  or_default(or_null(NULL));
  x = shifted(1);
  x = looked_up(x);
  quit();
}
