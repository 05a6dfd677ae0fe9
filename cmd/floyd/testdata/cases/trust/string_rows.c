// wrong: `"abc"` -> `"abcd"` (out-of-bounds)
// wrong: `table.names[i], "xyz"` -> `table.names[i], "wxyz"` (out-of-bounds)
// wrong: `row[3]` -> `row[4]` (out-of-bounds)
#include <string.h>
struct { char names[3][4]; } table;
int main(void)
{
  char rows[2][4], *flat = &rows[0][0];
  memset(rows[0], 0, sizeof rows);
  flat[7] = 0;
  strcpy(rows[0], "abc");
  for (int i = 0; i < 2; i++)
    strcpy(table.names[i], "xyz");
  char *row = rows[0];
  return row[3];
}
