// expect: verified
#include <stdlib.h>
static void drop(char **p) { free(*p); }
int main(void)
{
  __attribute__((cleanup(drop))) char *line = malloc(20);
  line[0] = 0;
  return line[0];
}

// wrong: `line[0] = 0;` -> `line[0] = 0; free(line);` (use-after-free)
