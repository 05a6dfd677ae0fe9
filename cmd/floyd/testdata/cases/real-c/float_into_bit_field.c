// A floating value that goes into a bit-field must fit the field's width, and not only its declared type.
struct fields {
  unsigned low : 3;
  int offset : 4;
  _Bool flag : 1;
  unsigned long wide : 40;
};

struct fields fixed = {7.9, -8.5, 0.5, 1e12};

int fill(double x)
//@ requires -1 < x < 8
{
  struct fields f = {x, -x - 0.5};
  f.flag = x * 100;
  f.offset = x - 1;
  f.low = 4;
  f.low *= 1.9;
  return (f.wide = 1e12) > 0;
}

int main(void) { return fixed.low - 7; }

// wrong: `x < 8` -> `x <= 8` (overflow)
// wrong: `-x - 0.5` -> `-x - 1.5` (overflow)
// wrong: `= x - 1` -> `= x + 1` (overflow)
// wrong: `*= 1.9` -> `*= 2.0` (overflow)
// wrong: `wide = 1e12` -> `wide = 2e12` (overflow)
