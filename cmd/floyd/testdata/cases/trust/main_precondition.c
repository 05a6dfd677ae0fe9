// expect: failed precondition
#include <assert.h>
int g = 1;
int main(void)
//@ requires g = 2
{ assert(g == 2); return 0; }
