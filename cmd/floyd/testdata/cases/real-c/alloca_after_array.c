// The end of a variable-length array frees what alloca has given since its declaration.
// wrong: `return *before;` -> `return *after;` (use-after-scope|invalid-dereference)
// wrong: `*after = row[0];` -> `*after = *inner;` (use-after-scope|invalid-dereference)
// wrong: `after = 0;` -> `;` (use-after-scope|invalid-dereference)
#include <alloca.h>

int main(void)
{
  int n = 2;
  char *before, *after, *inner;
  {
    before = alloca(1);
    *before = 0;
    after = before;
  again:;
    char row[n];
    row[0] = after ? *after : 0;
    after = alloca(1);
    {
      char other[n];
      inner = alloca(1);
      *inner = other[0] = 0;
    }
    *after = row[0];
    if (n++ == 2) {
      after = 0;
      goto again;
    }
  }
  return *before;
}
