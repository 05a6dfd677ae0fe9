// expect: failed assertion
#include <assert.h>

int main(void)
{
  int a[1], b[1];
  assert(a + 1 != b);
}
