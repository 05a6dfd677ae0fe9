// expect: verified
// A call that does not return must not hide an error of another operand.
// wrong: `10 / (n | 1);` -> `10 / n;` (division-by-zero)
// wrong: `share(m | 1)` -> `share(m)` (division-by-zero)
// wrong: `20 / (k | 1)` -> `20 / k` (division-by-zero)
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

static int checked(int n) { if (n == 0) exit(1); return 0; }
static int share(int n) { if (n == 5) abort(); return 10 / n; }

int promised(int n)
//@ ensures n != 0
{
  return checked(n);
}

int main(void)
{
  int n = __VERIFIER_nondet_int() & 3, m = __VERIFIER_nondet_int() & 3, k = __VERIFIER_nondet_int() & 3;
  int sum = checked(n) + 10 / (n | 1);
  sum += checked(m) + share(m | 1);
  return promised(k) + 20 / (k | 1);
}
