// A pointer made from an array member stays in it, wherever the pointer goes.
// wrong: `walk(l.tag, 4)` -> `walk(l.tag, 5)` (out-of-bounds)
// wrong: `"abc"` -> `"abcd"` (out-of-bounds)
// wrong: `cursor.at[3]` -> `cursor.at[4]` (out-of-bounds)
// wrong: `wipe(l.tag, 4)` -> `wipe(l.tag, 5)` (precondition)
// wrong: `fields[pick][3]` -> `fields[pick][4]` (out-of-bounds)
// wrong: `rows[1].tag` -> `rows[2].tag` (out-of-bounds)
// wrong: `either[3]` -> `either[4]` (out-of-bounds)
#include <string.h>
int __VERIFIER_nondet_int(void);
struct label { char tag[4]; char note[12]; };
struct sheet { struct label rows[2]; struct label spare; };

static void walk(char *p, int n) { while (n--) *p++ = 0; }

void wipe(char *p, int n)
//@ rule <heap>... array(p, n)(_) ...</heap> if n > 0
{ memset(p, 0, n); }

int main(void)
{
  struct label l = {"", "keep"};
  walk(l.tag, 4);
  strcpy(l.tag, "abc");
  struct { char *at; } cursor = {l.tag};
  cursor.at[3] = 0;
  char *fields[2] = {l.tag, l.note};
  int pick = __VERIFIER_nondet_int() != 0;
  fields[pick][3] = 0;
  char *either = (char *) &l;
  if (__VERIFIER_nondet_int())
    either = l.tag;
  either[3] = 0;
  struct sheet s;
  struct label *rows = s.rows;
  memset(rows[1].tag, 0, 4);
  memset(&l, 0, sizeof l);
  wipe(l.tag, 4);
}
