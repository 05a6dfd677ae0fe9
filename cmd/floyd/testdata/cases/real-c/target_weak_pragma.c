// expect: verified
// wrong: `handler = fallback` -> `handler = other` (assertion)
#include <assert.h>

#pragma weak handler = fallback
#pragma weak never_declared
int handler(void);
int fallback(void) { return 1; }
int other(void) { return 2; }

int main(void) { assert(handler() == 1); }
