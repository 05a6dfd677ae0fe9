// expect: failed assertion
#include <assert.h>

int g;

void inc(void)
{
  g++;
}

int main(void)
{
  int i = 0;
  //@ inv i >= 0
  while (i < 3) {
    inc();
    i++;
  }
  assert(g == 0);
}
