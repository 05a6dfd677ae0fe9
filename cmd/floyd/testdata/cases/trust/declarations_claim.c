// expect: verified
// What the compiler takes on trust from a declaration, or from a standard name, must be so.
// wrong: `first(pair)` -> `first(none)` (null-dereference)
// wrong: `&whole->count` -> `&missing->count` (null-dereference)
// wrong: `return malloc(sizeof(int));` -> `return &spare;` (unsupported)
// wrong: `n < 0 ? -n : n` -> `n < 0 ? 1 - n : n` (undecided)
// wrong: `return length;` -> `return length + 1;` (undecided)
// wrong: `-1 > 9223372036854775808U` -> `-1 > 9223372036854775808` (assertion)
#include <assert.h>

void *malloc(unsigned long size);
void free(void *block);

struct counter { int count; } one, *whole = &one, *missing;
int spare, *none;

static int first(int items[static 2]) { return items ? items[0] : 0; }
__attribute__((malloc)) static int *fresh(void) { return malloc(sizeof(int)); }
int abs(int n) { return n < 0 ? -n : n; }
static long labs(long n) { return n; }

unsigned long strlen(const char *text)
{
  unsigned long length = 0;
  while (text[length])
    length++;
  return length;
}

int main(void)
{
  int pair[2] = {0, 0};
  assert(first(pair) == 0);
  int *count = &whole->count;
  free(fresh());
  assert(abs(-3) > 0 && labs(-3) < 0 && strlen("abc") > 0);
  unsigned long most = 18446744073709551615;
  assert(most == 18446744073709551615 && -1 > 9223372036854775808U);
}
