// wrong: `n <= 8` -> `n >= 0` (assertion)
#include <assert.h>
#include <stddef.h>
void back(char *buffer, size_t n)
//@ rule <heap>... array(buffer, 8)(_) ...</heap> if n <= 8
{
  char *end = buffer + 8;
  assert(end - n <= end);
}
