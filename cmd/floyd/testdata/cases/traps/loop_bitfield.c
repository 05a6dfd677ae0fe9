// expect: failed assertion
#include <assert.h>

struct s {
  unsigned a : 3, b : 3;
};

int main(void)
{
  struct s x = {0, 0};
  int i = 0;
  //@ inv i >= 0
  while (i < 3) {
    x.a = 1;
    i++;
  }
  assert(x.a == 0);
}
