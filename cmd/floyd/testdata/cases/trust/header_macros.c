// expect: failed out-of-bounds
// evidence: confirmed
#include <sys/types.h>
#if BYTE_ORDER == BIG_ENDIAN
#define FIRST 0
#else
#define FIRST 3
#endif
int main(void) { int a[1] = {0}; return a[FIRST]; }
