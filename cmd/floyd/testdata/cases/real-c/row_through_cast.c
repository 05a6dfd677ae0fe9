// A row of chars that is cast to chars and passed on stays a row. Any other cast frees it.
// wrong: `"abc"` -> `"abcd"` (out-of-bounds)
// wrong: `(const char *)rows[1]` -> `(const char *)full[0]` (out-of-bounds)
#include <string.h>

static char rows[2][4], full[2][2] = {"ab", "c"};

static int last(const unsigned char *bytes) { return bytes[sizeof rows - 1]; }

int main(void)
{
  const char *all = (const char *)full[0];
  memset((char *)rows[0], 0, sizeof rows);
  strcpy((char *)rows[0], "abc");
  return last((unsigned char *)rows[0]) + strlen((const char *)rows[1]) + strlen(all);
}
