// wrong: `int source` -> `volatile int source` (assertion)
#include <assert.h>
#include <string.h>
int source;
int main(void)
{
  int copy;
  memcpy(&copy, (void *)&source, sizeof copy);
  assert(copy == 0);
}
