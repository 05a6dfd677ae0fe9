// A pointer made from an array member of a union stays inside that member.
// wrong: `sizeof m.tag` -> `sizeof m` (out-of-bounds)
// wrong: `(union message *)tag` -> `(union message *)(tag + 4)` (out-of-bounds)
#include <string.h>

union message { char tag[4]; int words[4]; };

int main(void)
{
  union message m;
  char *tag = memset(m.tag, 0, sizeof m.tag);
  ((union message *)tag)->words[3] = 1;
  return m.words[3] - 1;
}
