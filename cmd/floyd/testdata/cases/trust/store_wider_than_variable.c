// expect: verified
// A store that is too wide for its variable is an overrun, however the variable is aligned.
// wrong: `"%hd"` -> `"%d"` (out-of-bounds)
// wrong: `(short *)` -> `(int *)` (out-of-bounds)
#include <stdio.h>

int main(void)
{
  short count;
  void *untyped = &count;
  *(short *)untyped = 0;
  scanf("%hd", &count);
}
