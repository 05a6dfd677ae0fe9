// A call in a variable length is an operand's call like any other.
// wrong: `>= 3` -> `== 3` (assertion)
#include <assert.h>

static int count = 1;
static int grow(void) { return ++count; }

int main(void) { assert(count + sizeof(char[grow()]) >= 3); }
