#include <assert.h>
#include <string.h>

struct point { int x, y; };

static int last(int n, const int values[n]) { return values[n - 1]; }

static int depth(int n)
{
  char own[n];
  memset(own, n, sizeof own);
  return (n > 1 ? depth(n - 1) : 0) + own[n - 1];
}

int main(void)
{
  int n = 3, values[n++], rows[n][2];
  assert(sizeof(int (*)[n++]) == sizeof(int *) && n == 4);
  n = 100;
  assert(sizeof values == 12 && sizeof(rows) == 32 && sizeof rows[0] == 8 && sizeof values - 13 > 0);
  values[2] = rows[3][1] = 7;
  assert(last(3, values) == 7 && *(*(rows + 3) + 1) == 7 && depth(3) == 6);
  for (n = 1; n < 4; n++) {
    struct point points[n];
    points[n - 1] = (struct point){n, sizeof points / sizeof *points};
    assert(points[n - 1].y == n);
  }
again:;
  long growing[n];
  growing[n - 1] = sizeof growing;
  if (n++ < 6)
    goto again;
  assert(growing[5] == 48);
  {
    int values = 0;
    assert(sizeof values == 4);
  }
  return 0;
}
