// expect: verified
#include <stdint.h>
#include <stdlib.h>
#include <assert.h>
int main(void) { char *p = malloc(64); assert((uintptr_t)p % 8 == 0); char *q = (char *)(((uintptr_t)p + 15) & ~(uintptr_t)15); *q = 1; free(p); return 0; }

// wrong: `malloc(64)` -> `malloc(64) + 1` (assertion)
