// Only what an annotation supplies is sure to be read.
// wrong: `[12, 34]` -> `[12]` (assertion)
// wrong: `"%2d"` -> `"%1d"` (unsupported)
#include <assert.h>
#include <stdio.h>
int main(void)
{
  int first, second;
  //@ assume <in> [12, 34] ...</in>
  assert(scanf("%2d", &first) == 1 && first == 12);
  assert(scanf("%d", &second) == 1);
}
