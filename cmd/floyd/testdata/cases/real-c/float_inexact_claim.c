// expect: unknown undecided
// A claim that holds with any good library is neither proved nor called false.
#include <assert.h>
#include <math.h>

int main(void)
{
  assert(pow(2, 10) == 1024); // here
  return 0;
}
