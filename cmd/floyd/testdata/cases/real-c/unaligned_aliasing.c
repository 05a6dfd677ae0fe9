// flags: --target=avr --strict
// The effective-type rule also holds where nothing is aligned.
// wrong: `unsigned long *bits` -> `float *bits` (aliasing)
int main(void)
{
  long count = 1;
  unsigned long *bits = (void *)&count;
  *bits = 0;
  return count;
}
