// expect: verified
// flags: --strict --target=avr
// wrong: `long whole = 1;` -> `float whole = 1;` (aliasing)
// wrong: `*number = 2;` -> `*real = 2;` (aliasing)
// wrong: `*number = 2;` -> `either.real = 2;` (aliasing)
int main(void)
{
  long whole = 1;
  union { long number; float real; } either;
  long *number = &either.number;
  float *real = &either.real;
  *real = 1;
  if (either.number == *(long *)&whole)
    return 1;
  *number = 2;
  return *number == 0;
}
