// expect: verified
#include <assert.h>
struct token { enum { NUMBER, NAME } kind; union { int number; const char *name; } as; };
static int weight(struct token t) { return t.kind == NUMBER ? t.as.number : t.as.name[0]; }
int main(void)
{
  struct token t = {NUMBER, {.number = 7}};
  assert(weight(t) == 7);
}

// wrong: `{NUMBER, {.number` -> `{NAME, {.number` (invalid-dereference|uninitialized)
