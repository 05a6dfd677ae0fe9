// wrong: `"abc"` -> `"abcd"` (out-of-bounds)
// wrong: `table.names[i], "xyz"` -> `table.names[i], "wxyz"` (out-of-bounds)
// wrong: `row[3]` -> `row[4]` (out-of-bounds)
// wrong: `*rows, "def"` -> `*rows, "defg"` (out-of-bounds)
#include <string.h>
struct table { char names[3][4]; int count; } table;
int main(void)
{
  char rows[2][4], *flat = &rows[0][0];
  memset(rows[0], 0, sizeof rows);
  flat[7] = ((char *) rows[0])[6];
  strcpy(rows[0], "abc");
  for (int i = 0; i < 2; i++)
    strcpy(table.names[i], "xyz");
  strcpy(*rows, "def");
  char *row = rows[0], *name = table.names[0];
  ((struct table *) name)->count = 2;
  ((char (*)[4]) row)[1][0] = 0;
  return row[3];
}
