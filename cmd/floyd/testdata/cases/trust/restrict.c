// expect: verified
// wrong: `copy(a, a + 2, 2)` -> `copy(a + 1, a, 2)` (unsupported)
// wrong: `add(a, a + 1, a + 1)` -> `add(a, a, a + 1)` (unsupported)
// wrong: `count(&other)` -> `count(&total)` (unsupported)
// wrong: `swap(a, a + 1)` -> `swap(a, a)` (unsupported)
int total, other;

static void copy(int *restrict to, const int *restrict from, int n)
{
  while (n-- > 0)
    *to++ = *from++;
}

static void add(int *restrict sum, const int *restrict x, const int *restrict y) { *sum = *x + *y; }
static void swap(int x[restrict], int y[]) { int kept = *x; *x = *y; *y = kept; }
static void count(int *restrict p) { *p = 1; total++; }

int main(void)
{
  int a[4] = {1, 2, 3, 4};
  copy(a, a + 2, 2);
  add(a, a + 1, a + 1);
  count(&other);
  swap(a, a + 1);
}
