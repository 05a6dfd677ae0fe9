// C may evaluate what is called after its arguments.
// wrong: `{ step = up;` -> `{ step = down;` (assertion)
#include <assert.h>

static int up(int n) { return n + 1; }
static int down(int n) { return n - 1; }
static int (*step)(int) = up;
static int reset(void) { step = up; return 0; }

int main(void) { assert(step(reset()) == 1 && down(1) == 0); }
