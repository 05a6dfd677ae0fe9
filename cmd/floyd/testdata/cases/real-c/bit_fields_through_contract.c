// expect: verified
// wrong: `made.mode = mode;` -> `` (uninitialized)
// wrong: `word.bits.high = 2;` -> `` (uninitialized)
struct flags { unsigned on : 1, mode : 9; int count; };
union word { struct { unsigned low : 2, high : 2; } bits; unsigned raw; };

struct flags make(unsigned mode)
//@ ensures true
{
  struct flags made;
  made.on = 1;
  made.mode = mode;
  made.count = 0;
  return made;
}

int high(union word word)
//@ ensures result < 4
{
  return word.bits.high;
}

int main(void)
{
  union word word;
  word.bits.low = 1;
  word.bits.high = 2;
  return make(3).mode + high(word);
}
