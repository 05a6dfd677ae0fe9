// expect: failed assertion
#include <assert.h>
int main(void) { assert(__func__ == "main"); }
