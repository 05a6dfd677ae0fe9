// An invariant may name what a constant holds, and gains no right to write it.
// wrong: `total == 6` -> `total == 7` (assertion)
// wrong: `seen = *at;` -> `*at = seen;` (invalid-dereference)
#include <assert.h>
int main(void)
{
  const int sizes[3] = {1, 2, 3};
  int total = 0, seen = 0, *at = (int *) sizes;
  //@ inv <heap>... array(sizes, 3)(!A) ...</heap> /\ 0 <= i <= 3 /\ total = sum(!A[0..i])
  for (int i = 0; i < 3; i++)
    total += sizes[i];
  assert(total == 6);
  //@ inv <heap>... array(sizes + k, 3 - k)(?Rest) ...</heap> /\ 0 <= k <= 3 /\ at = sizes + k
  for (int k = 0; k < 3; k++, at++)
    if (k == 1) {
      seen = *at;
      break;
    }
}
