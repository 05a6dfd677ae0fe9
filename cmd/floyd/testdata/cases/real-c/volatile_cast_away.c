// expect: verified
// wrong: `(&status.id)` -> `((int *)&status.level)` (assertion)
// wrong: `(&device->id)` -> `((int *)&device->level)` (assertion)
// wrong: `struct flags mode` -> `volatile struct flags mode` (assertion)
// wrong: `int local` -> `volatile int local` (assertion)
#include <assert.h>
#include <string.h>

struct device { volatile int level; int id; } status;
struct flags { unsigned on : 1; };

static void is_steady(const int *p)
{
  int copy;
  memcpy(&copy, p, sizeof copy);
  assert(copy == *p);
}

void of_global(void)
//@ rule <heap>... &status.level |-> l, &status.id |-> i ...</heap>
{
  is_steady(&status.id);
}

void of_argument(struct device *device)
//@ rule <heap>... device->level |-> l, device->id |-> i ...</heap>
{
  is_steady(&device->id);
}

int main(void)
{
  static struct flags mode;
  int local = 1;
  volatile int hidden[2] = {1, 2};
  is_steady((int *)&local);
  assert(!((struct flags *)&mode)->on && hidden[1] == 2);
}
