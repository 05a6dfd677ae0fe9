// A compound literal that is reached again is the same object, and its new values may come from its old ones.
// wrong: `p->count == 7` -> `p->count == 1` (assertion)
// wrong: `sum == 6` -> `sum == 4` (assertion)
#include <assert.h>
struct step { int count, spare; };
static int by_step(void)
{
  int sum = 0, n = 0;
  for (const struct step *q = &(struct step){1}; n < 3; q = &(const struct step){q->count + 1}, n++)
    sum += q->count;
  assert(sum == 6);
  return 0;
}
int main(void)
{
  struct step *p = 0;
  int n = 0;
again:
  p = &(struct step){p ? p->count + 1 : 5};
  if (n++ < 2)
    goto again;
  assert(p->count == 7);
  return by_step();
}
