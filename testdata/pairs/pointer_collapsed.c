#include <assert.h>

static int next(int n) { return n + 2; }

static int repeat(int (*move)(int))
{
  int at = 0;
  for (int i = 0; i < 1000; i++)
    at = move(at);
  return at;
}

int main(void) { assert(repeat(next) == 1000); }
