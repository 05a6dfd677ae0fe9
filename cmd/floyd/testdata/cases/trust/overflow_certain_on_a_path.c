// expect: verified overflow
#include <limits.h>
int next(int x)
//@ ensures true
{ return x == INT_MAX ? x + 1 : 0; }
