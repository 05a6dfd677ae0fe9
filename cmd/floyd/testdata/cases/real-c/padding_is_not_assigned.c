// expect: verified
// wrong: `memcpy(&copy, &entry, sizeof copy);` -> `copy = entry;` (assertion)
// wrong: `return memcmp(given, known` -> `struct entry held = *given; return memcmp(&held, known` (assertion)
#include <assert.h>
#include <string.h>

struct entry { char tag; int count; union { char letter; short number; } as; unsigned low : 3; };

static int compare(const struct entry *given, const struct entry *known)
{
  return memcmp(given, known, sizeof *known);
}

int main(void)
{
  struct entry entry, copy;
  memset(&entry, 1, sizeof entry);
  entry.count = 7;
  memcpy(&copy, &entry, sizeof copy);
  assert(compare(&copy, &entry) == 0);
  struct entry assigned = entry;
  assert(assigned.tag == 1 && assigned.count == 7 && assigned.as.number == 0x101 && assigned.low == 1);
}
