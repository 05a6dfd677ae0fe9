// expect: failed assertion
// evidence: confirmed
// flags: --strict
#include <stdlib.h>
#define CHECK(x) ((x) ? (void)0 : abort())
int main(void) { CHECK(0); }
