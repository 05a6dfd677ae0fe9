// expect: verified
// wrong: `made.as.letter = 'a';` -> `` (uninitialized)
// wrong: `t.kind ? 1 : t.as.letter` -> `t.kind ? 1 : t.as.number` (postcondition)
// wrong: `pair.both.low = 1; pair.both.high = 2;` -> `pair.both.low = 1;` (uninitialized)
struct token { int kind; union { char letter; long number; } as; };

struct token letter(void)
//@ ensures result.kind = 0
{
  struct token made;
  made.kind = 0;
  made.as.letter = 'a';
  return made;
}

long weight(struct token t)
//@ ensures result < 128
{
  return t.kind ? 1 : t.as.letter;
}

union pair { struct { int low, high; } both; long whole; };

long whole(union pair pair)
//@ ensures true
{
  return pair.whole;
}

int main(void)
{
  union pair pair;
  pair.both.low = 1; pair.both.high = 2;
  return weight(letter()) == whole(pair);
}
