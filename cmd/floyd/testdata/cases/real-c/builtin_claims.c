// What a built-in function lets the compiler rely on is checked.
// wrong: `requires n > 0` -> `requires n >= 0` (precondition)
// wrong: `if (mask == 0)` -> `if (mask == 1)` (precondition)
// wrong: `kind <= 1` -> `kind <= 2` (assertion)
// wrong: `__builtin_assume(n < 9)` -> `__builtin_assume(n < 8)` (assertion)
// wrong: `buffer + 4, 8, 4` -> `buffer + 4, 8` (misaligned)
int top_bit(unsigned n)
//@ requires n > 0 ensures 0 <= result <= 31
{
  return 31 - __builtin_clz(n);
}

int lowest(unsigned long mask)
//@ ensures -1 <= result <= 64
{
  if (mask == 0)
    return -1;
  return __builtin_ctzl(mask);
}

int weight(int kind)
//@ requires 0 <= kind <= 1 ensures result > 0
{
  switch (kind) {
  case 0: return 3;
  case 1: return 5;
  }
  __builtin_unreachable();
}

void promise(int n)
//@ requires n <= 8
{
  char buffer[16];
  __builtin_assume(n < 9);
  (void)__builtin_assume_aligned(buffer + 4, 8, 4);
}
