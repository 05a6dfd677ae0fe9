// expect: failed misaligned
#include <stdlib.h>
int main(void) { char *b = malloc(16); *(int *)(b + 1) = 1; free(b); }
