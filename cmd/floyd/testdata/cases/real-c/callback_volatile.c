// expect: verified
// Each read of a volatile callback gives null, or any function that meets the contract of its type.
// wrong: `assert(byte >= 0)` -> `assert(byte > 0)` (assertion)
// wrong: `if (now) now(1)` -> `if (on_byte) on_byte(1)` (null-dereference)
// wrong: `now(1)` -> `now(-1)` (precondition)
// wrong: `on_byte = echo;` -> `void (*raw)(int) = echo; memcpy((void *)&on_byte, &raw, sizeof raw);` (precondition)
#include <assert.h>
#include <string.h>

typedef void (*handler)(int byte) /*@ requires byte >= 0 */;

static handler volatile on_byte;

static void echo(int byte) { assert(byte >= 0); }

void interrupt(void)
//@ rule <heap>... &on_byte |-> H ...</heap>
{
  handler now = on_byte;
  if (now) now(1);
}

int main(void)
{
  interrupt();
  on_byte = echo;
  interrupt();
}
