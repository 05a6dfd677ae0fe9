// wrong: `+ 1 == 0` -> `+ 1 != 0` (assertion)
#include <assert.h>
int main(void) { assert((char *) -1 + 1 == 0); }
