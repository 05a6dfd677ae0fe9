// expect: failed assertion
// evidence: confirmed 3; 4
#include <assert.h>
#include <stdio.h>

int main(void)
{
  int a, b;
  scanf("%d %d", &a, &b);
  assert(a + b != 7 || b - a != 1); // here
  return 0;
}
