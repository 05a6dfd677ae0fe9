// A subscript stays inside a row of variable length, and a pointer to rows moves by that length.
// wrong: `grid[0][columns - 1] = 1` -> `grid[0][columns] = 1` (out-of-bounds)
// wrong: `grid[1][0] = 2` -> `grid[1][-1] = 2` (out-of-bounds)
// wrong: `grid + rows - 1` -> `grid + rows` (out-of-bounds)
// wrong: `last - grid == 2` -> `last - grid == 2 * columns` (assertion)
#include <assert.h>

static void fill(int rows, int columns)
{
  int grid[rows][columns], (*last)[columns] = grid + rows - 1;
  grid[0][columns - 1] = 1;
  grid[1][0] = 2;
  (*last)[columns - 1] = 3;
  assert(last - grid == 2 && sizeof *last == columns * sizeof(int) && grid[2][3] == 3);
}

int main(void) { fill(3, 4); }
