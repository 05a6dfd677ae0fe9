// expect: verified
// wrong: `return *p;` -> `return *p = *p;` (invalid-dereference)
#include <stdint.h>
#include <string.h>

char first(uintptr_t *cookie)
//@ rule <heap>... cookie |-> a, (char *)a |-> c ...</heap>
{
  char *p;
  memcpy(&p, cookie, sizeof p);
  return *p;
}

int main(void)
{
  uintptr_t cookie = (uintptr_t)"text";
  return first(&cookie);
}
