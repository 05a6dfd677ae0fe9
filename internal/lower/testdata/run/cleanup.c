#include <assert.h>
#include <string.h>

static char seen[32];
static void note(char *name) { seen[strlen(seen)] = *name; }
#define GUARD(name) __attribute__((cleanup(note))) char name = #name[0]

static int saw(const char *names)
{
  int same = strcmp(seen, names) == 0;
  memset(seen, 0, sizeof seen);
  return same;
}

struct pair { int a, b; };
static void spoil(void *p) { *(int *)p = -1; }
static int scalar(void) { __attribute__((cleanup(spoil))) int n = 1; return n; }
static struct pair whole(void) { struct pair p __attribute__((cleanup(spoil))) = {1, 2}, *q = &p; return *q; }

static void early(int n)
{
  if (n == 0)
    return;
  GUARD(a);
  while (n) {
    GUARD(b);
    if (n == 1)
      return;
    break;
  }
  GUARD(c);
}

int main(void)
{
  { GUARD(a); GUARD(b); }
  assert(saw("ba"));
  early(0), early(1), early(2);
  assert(saw("babca") && scalar() == 1 && whole().a == 1);

  for (GUARD(a); a < 'd'; a++) {
    GUARD(x);
    switch (a) {
    case 'a': { GUARD(y); continue; }
    case 'b': { GUARD(z); break; }
    }
  }
  assert(saw("yxzxxd"));

  int round = 0;
  {
  again:;
    GUARD(a);
  inside:
    if (++round == 1)
      goto inside;
    if (round == 2)
      goto again;
    { GUARD(b); goto out; }
  }
out:
  assert(saw("aba"));
  assert(({ GUARD(v); v; }) == 'v' && saw("v"));
}
