// expect: failed invalid-dereference
// evidence: unconfirmed
#include <stdint.h>
int main(void) { int x = 3; return *(int *) (uintptr_t) &x; }
