// expect: verified
// wrong: `copy.length == 4` -> `copy.status == 1` (assertion)
// wrong: `copy.length == 4` -> `copy.spare[1] == 0` (assertion)
// wrong: `static struct descriptor idle` -> `static volatile struct descriptor idle` (assertion)
#include <assert.h>

struct descriptor { char *buffer; volatile unsigned status, spare[2]; unsigned length; };

int main(void)
{
  static struct descriptor idle;
  char buffer[4];
  struct descriptor ring[2];
  ring[0] = (struct descriptor){.buffer = buffer, .status = 1, .length = 4};
  ring[1] = *(struct descriptor *)&idle;
  struct descriptor copy = ring[0];
  copy.buffer[3] = 0;
  assert(copy.length == 4 && ring[1].length == 0);
}
