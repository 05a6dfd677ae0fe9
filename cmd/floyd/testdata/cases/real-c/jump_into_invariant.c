// A jump into a loop runs to its head, where the invariant must hold.
// wrong: `int i = 0;` -> `int i = -5;` (invariant-entry)
// wrong: `requires n >= 1` -> `requires n >= 0` (invariant-entry)
int count(int n)
//@ requires n >= 1 ensures result = n
{
  int i = 0;
  if (n % 2 == 1 || n == 0)
    goto inside;
  //@ inv 0 <= i <= n
  while (i < n) {
  inside:
    i++;
  }
  return i;
}
