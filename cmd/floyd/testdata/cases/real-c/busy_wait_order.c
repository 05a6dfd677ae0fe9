// expect: verified
// An operand that waits for ever hides no error of another, which may come first.
// wrong: `halt_unless(n) + 1 / 1` -> `halt_unless(n) + 1 / n` (division-by-zero)
// wrong: `await(m) + 1 / 1` -> `await(m) + 1 / m` (division-by-zero)
// wrong: `m == 0 || is_busy()` -> `m == 0` (bound)
int __VERIFIER_nondet_int(void);

static int is_busy(void) { return *(volatile int *)0x4000 & 1; }

static int halt_unless(int n)
{
  if (n == 0)
    while (1) {}
  return 1;
}

static int await(int m)
{
  while (m == 0 || is_busy()) {}
  return 1;
}

int main(void)
{
  int n = __VERIFIER_nondet_int(), m = __VERIFIER_nondet_int();
  n = halt_unless(n) + 1 / 1;
  m = await(m) + 1 / 1;
  return await(n) << 8 | await(m);
}
