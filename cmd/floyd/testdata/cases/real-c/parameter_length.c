// The first length of a parameter is no part of its type, but it is computed.
// wrong: `first(&n, 1, a, a)` -> `first(0, 1, a, a)` (null-dereference)
// wrong: `first(&n, 1, a, a)` -> `first(&n, 0, a, a)` (division-by-zero)
static int first(int *n, int parts, int a[*n], int b[2 / parts]) { return a[0] + b[0]; }
int main(void)
{
  int n = 2, a[2] = {0};
  return first(&n, 1, a, a);
}
