// A jump back over the declaration of a variable-length array ends the array. One that stays below it does not.
// wrong: `goto below` -> `goto above` (invalid-dereference)
int main(void)
{
  int n = 1, *p = 0;
above:
  if (p)
    return *p = 0;
  int a[n];
below:
  if (p)
    return *p = 0;
  p = a;
  goto below;
}
