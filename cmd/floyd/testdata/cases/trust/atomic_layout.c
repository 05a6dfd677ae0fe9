// expect: failed out-of-bounds
#include <stdlib.h>
#include <string.h>
struct pair { int a, b; };
struct g { int c; _Atomic struct pair y; };
int main(void) { struct g *p = malloc(12); memset(p, 0, sizeof *p); free(p); }
