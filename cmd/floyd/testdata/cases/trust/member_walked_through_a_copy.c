// wrong: `n <= 4` -> `n <= 5` (out-of-bounds)
struct label { char tag[4]; char note[12]; };
int count(struct label *l, int n)
//@ rule <heap>... array((char *) l, 16)(A) ...</heap> if 0 <= n /\ n <= 4
{
  int zeros = 0;
  char *p = l->tag;
  //@ inv 0 <= i <= n /\ p = (char *) l + i
  for (int i = 0; i < n; i++) {
    char *next = p + 1;
    zeros += *p == 0;
    p = next;
  }
  return zeros;
}
