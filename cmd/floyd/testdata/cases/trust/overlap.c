// expect: failed precondition
// evidence: confirmed
#include <assert.h>
#include <stdio.h>
int main(void) { char b[16] = "abc"; snprintf(b, sizeof b, "%s!", b); assert(b[3] == '!'); }
