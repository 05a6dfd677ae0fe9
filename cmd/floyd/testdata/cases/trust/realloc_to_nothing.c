// expect: failed assertion
// flags: --strict
// evidence: unconfirmed
#include <assert.h>
#include <stdlib.h>
int main(void)
{
  char *block = malloc(4);
  if (block)
    assert(realloc(block, 0) == NULL); // here
}
