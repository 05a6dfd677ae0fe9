// expect: verified
// wrong: `enum first: 1` -> `enum second: 1` (unsupported)
// wrong: `int *plain = 0` -> `int *restrict plain = 0` (unsupported)
// wrong: `sizeof grid[i]` -> `sizeof grid[i++]` (unsupported)
// wrong: `__builtin_expect(1, 1)` -> `__builtin_expect(1, i++)` (unsupported)
// wrong: `(void *)0 : plain` -> `(const void *)0 : plain` (assertion)
// wrong: `const char *: 1` -> `char *: 1` (assertion)
// wrong: `sizeof(va_list) == 24` -> `sizeof(va_list) == 8` (assertion)
#include <assert.h>
#include <stdarg.h>

enum first { ONE };
enum second { TWO };

int main(void)
{
  enum first e = ONE;
  const int n = 3;
  int *plain = 0;
  int grid[2][n], i = 0;
  assert(_Generic(e, enum first: 1, default: 0));
  assert(_Generic(&plain, int **: 1, default: 0));
  assert(sizeof grid[i] == 12);
  assert(__builtin_expect(1, 1) && i == 0);
  assert(sizeof *(1 ? (void *)0 : plain) == sizeof(int));
  assert(_Generic(&__func__[0], const char *: 1, default: 0));
  assert(sizeof(va_list) == 24);
}
