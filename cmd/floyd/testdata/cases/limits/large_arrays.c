#include <assert.h>

int a[500000000];

int main(void)
{
  int b[500000000];
  b[499999999] = 1;
  a[5] = b[499999999];
  assert(a[5] + a[6] == 1);
}
