// expect: verified
// wrong: `out:` -> `out: free(buffer);` (invalid-free)
// wrong: `__attribute__((cleanup(drop))) char` -> `char` (leak)
#include <stdlib.h>
static void drop(char **p) { free(*p); }
int search(int n)
//@ requires n >= 0 ensures result >= 0
{
  __attribute__((cleanup(drop))) char *buffer = malloc(8);
  int result = 0;
  //@ inv result >= 0
  while (result < n) {
    if (result == 5)
      return result;
    if (result == 3 && n == 4)
      goto out;
    result++;
  }
out:
  return 0;
}
