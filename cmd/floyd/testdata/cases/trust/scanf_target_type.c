// expect: verified
// flags: --strict
// wrong: `%lld` -> `%ld` (aliasing)
// wrong: `%zu` -> `%llu` (aliasing)
#include <stdio.h>

int main(void)
{
  long long total;
  size_t size;
  unsigned counts[2];
  short small;
  scanf("%lld %zu %x %hd", &total, &size, &counts[1], &small);
}
