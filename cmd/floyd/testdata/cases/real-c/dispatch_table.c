// expect: verified
#include <assert.h>
static int up(int n) { return n + 1; }
static int down(int n) { return n - 1; }
static int (*const moves[])(int) = {up, down};
int main(void) { assert(moves[1](moves[0](4)) == 4); }

// wrong: `{up, down}` -> `{up, up}` (assertion)
