// expect: verified
#include <assert.h>
#include <stdio.h>
int main(void) { int x = 0; scanf("%2d", &x); assert(x < 100); }
