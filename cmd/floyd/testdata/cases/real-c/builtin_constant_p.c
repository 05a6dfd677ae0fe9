// Whether a variable is a constant depends on optimisation, so both answers are covered.
// wrong: `? n + n` -> `? n + 1` (postcondition)
// wrong: `: 2 * n` -> `: 3 * n` (postcondition)
// wrong: `__builtin_constant_p(4)` -> `__builtin_constant_p(n)` (postcondition)
int twice(int n)
//@ ensures result = 2 * n
{
  return (__builtin_constant_p(n) ? n + n : 2 * n) * __builtin_constant_p(4);
}
