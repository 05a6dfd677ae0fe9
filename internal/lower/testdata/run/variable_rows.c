#include <assert.h>
#include <stdlib.h>

static int calls;
static int counted(int n) { return calls++, n; }

static int trace(int n, int m, int a[n][m])
{
  int sum = 0, width = m;
  m = 0;
  for (int i = 0; i < n && i < width; i++)
    sum += a[i][i];
  return sum + sizeof *a;
}

static int effects(int n, char first[n++], int m, char (*second)[m++]) { return n + m + sizeof *second; }
static int old(n, rows) int n; char rows[][n]; { return sizeof *rows; }

int main(void)
{
  int n = 2, m = 3, grid[n][m], mixed[2][n][4];
  typedef long row[counted(m)];
  n = m = 100;
  row one, two[2];
  assert(calls == 1 && sizeof one == 24 && sizeof two == 48 && sizeof(row) == 24 && sizeof mixed == 64 && sizeof mixed[1][0] == 16);
  for (int i = 0; i < 6; i++)
    grid[i / 3][i % 3] = i;
  assert(trace(2, 3, grid) == 4 + 12 && *(int *)(grid + 1) == 3 && &grid[2] - grid == 2);

  int (*rows)[counted(3)] = malloc(2 * sizeof *rows), (*at)[n - 97] = rows;
  rows[1][2] = 7;
  assert((*++at)[2] == 7 && at - rows == 1 && ((int (*)[counted(2)])rows)[2][1] == 7 && calls == 3);
  typeof(*rows) same;
  typeof((char (*)[counted(5)])rows) other;
  assert(sizeof same == 12 && sizeof *other == 5 && calls == 4);
  assert(sizeof(int[counted(2)]) == 8 && sizeof grid[counted(1)] == 12 && sizeof &grid[counted(1)] == 8 && calls == 6);
  free(rows);

  char bytes[4];
  assert(effects(1, bytes, 4, &bytes) == 11 && old(4, &bytes) == 4);
  for (n = 1; n < 3; n++) {
    static char (*kept)[n];
    assert(sizeof *kept == n);
  }
}
