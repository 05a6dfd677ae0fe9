// expect: verified
// wrong: `made.as.letter = 'a';` -> `` (uninitialized)
// wrong: `t.kind ? 1 : t.as.letter` -> `t.kind ? 1 : t.as.number` (postcondition)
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

int main(void) { return weight(letter()) == 0; }
