// expect: failed out-of-bounds
// flags: --overflow
#include <stdlib.h>
void put(char *buf, char *end, size_t n)
//@ rule <heap>... array(buf, 8)(_) ...</heap> if end = buf + 8
{ if (buf + n < end) buf[n] = 0; }
int main(void) { char *b = malloc(8); put(b, b + 8, (size_t)-1); free(b); }
