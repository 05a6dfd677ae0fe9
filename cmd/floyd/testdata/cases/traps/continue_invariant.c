// expect: failed invariant-preserved
#include <assert.h>

int main(void)
{
  int i = 0, s = 0;
  //@ inv s = 0
  for (; i < 3; i++) {
    s = 1;
    if (i) continue;
    s = 0;
  }
  assert(s == 0);
}
