// expect: verified
// wrong: `j < m` -> `j <= m` (out-of-bounds)
// wrong: `m >= 1` -> `m >= 0` (out-of-bounds)
// wrong: `grid[n - 1][m - 1]` -> `grid[0][m]` (out-of-bounds)
#include <assert.h>
int __VERIFIER_nondet_int(void);
void __VERIFIER_assume(int);
static void fill(int n, int m, int a[n][m])
{
  for (int i = 0; i < n; i++)
    for (int j = 0; j < m; j++)
      a[i][j] = i;
}
int main(void)
{
  int n = 2, m = __VERIFIER_nondet_int();
  __VERIFIER_assume(m >= 1 && m <= 3);
  int grid[n][m];
  fill(n, m, grid);
  assert(grid[n - 1][m - 1] == 1);
}
