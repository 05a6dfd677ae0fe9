// wrong: `if (count == 2)` -> `if (count >= 1)` (uninitialized)
// wrong: `count < 1 ?` -> `count < 0 ?` (assertion)
// wrong: `count >= EOF` -> `count >= 0` (assertion)
#include <assert.h>
#include <stdio.h>

int main(void)
{
  int trusted, first = 7, second;
  scanf("%d", &trusted);
  int count = scanf("%d,%d", &first, &second);
  assert(count >= EOF && count <= 2);
  assert(count < 1 ? first == 7 : count > 0);
  if (count == 2)
    return trusted < second;
}
