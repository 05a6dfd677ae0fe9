#include <assert.h>
#include <stdio.h>
static int first(void) {
  int c = getchar();
  for (int i = 0; i < 600; i++) {}
  return c;
}
int main(void)
{
  if (getchar() == EOF) return 0;
  assert(first() == EOF);
  return 0;
}
