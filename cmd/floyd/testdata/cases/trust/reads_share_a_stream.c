// wrong: `scanf("%d", &number)` -> `scanf("%3d", &number)` (assertion)
// wrong: `"%d "` -> `"%d"` (assertion)
// wrong: `small > -10` -> `small >= 0` (assertion)
// wrong: `"%1x"` -> `"%2x"` (assertion)
#include <assert.h>
#include <stdio.h>

int main(void)
{
  int number, small;
  unsigned digit;
  scanf("%2d", &small);
  assert(small < 100 && small > -10);
  scanf("%1x", &digit);
  assert(digit < 16);
  if (scanf("%d ", &small) != 1)
    return 0;
  int first = getchar();
  assert(first != ' ');
  if (first == EOF)
    return 0;
  scanf("%d", &number);
  int next = getchar();
  assert(next < '0' || next > '9');
  if (next == EOF)
    assert(getchar() == EOF && scanf("%d", &number) == EOF);
}
