// expect: verified
// A constant with a name has an address of its own. Equal compound literals may share one.
// wrong: `assert(&A != &B);` -> `assert(first != second);` (assertion)
#include <assert.h>

static const char A = 0, B = 0;
static const char *first = (const char[]){0}, *second = (const char[]){0};

int main(void)
{
  assert(&A != &B);
  assert(&A != first && *first == *second);
}
