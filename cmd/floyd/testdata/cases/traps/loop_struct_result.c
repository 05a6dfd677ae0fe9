// expect: failed assertion
#include <assert.h>

struct s {
  int a, b;
};

struct s mk(void)
{
  struct s r = {1, 1};
  return r;
}

int main(void)
{
  struct s x = {0, 0};
  int i = 0;
  //@ inv i >= 0
  while (i < 3) {
    x = mk();
    i++;
  }
  assert(x.a == 0);
}
