// expect: failed assertion
#include <assert.h>
#include <wchar.h>
#if WCHAR_MAX > 0xffff
#define N 4
#else
#define N 2
#endif
int main(void){ assert(N==2); }
