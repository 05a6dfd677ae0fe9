// On AVR an int has 16 bits and a double 32, in arithmetic and in the library.
// flags: --target=avr --overflow
// wrong: `"%ld %d` -> `"%d %d` (type)
// wrong: `n < 32767` -> `n <= 32767` (overflow)
// wrong: `16777216.0 + 1 ==` -> `16777216.0 + 1 !=` (assertion)
// wrong: `scanf("%d", &n)` -> `scanf("%ld", &n)` (out-of-bounds)
#include <assert.h>
#include <stdio.h>

unsigned __VERIFIER_nondet_uint(void);

int main(void)
{
  int n;
  assert(printf("%ld %d %zu %.1f", 70000L, -1, sizeof n, 0.5) == 14);
  assert(__VERIFIER_nondet_uint() <= 65535L && 16777216.0 + 1 == 16777216.0);
  if (scanf("%d", &n) == 1 && n < 32767)
    return n + 1;
}
