// expect: failed assertion
#include <assert.h>
#include <stdint.h>
int main(void) { void *p = (void *)-1, *q = (void *)(uintptr_t)p; assert(p != q); }
