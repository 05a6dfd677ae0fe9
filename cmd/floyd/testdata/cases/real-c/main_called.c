// The contract of main is of the start of the program, so a call of it runs its body.
// wrong: `depth == 3` -> `depth == 1` (assertion)
#include <assert.h>
static int depth;
int main(void)
//@ ensures result = 0
{
  if (++depth < 3)
    main();
  assert(depth == 3);
  return 0;
}
