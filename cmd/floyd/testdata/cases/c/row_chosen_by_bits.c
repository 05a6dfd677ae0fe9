// expect: verified
// flags: --overflow
// wrong: `&rows[pick & 1]` -> `&rows[pick % 3]` (out-of-bounds)
// Only a proof in earnest shows that the copy starts where a cell does.
#include <stdlib.h>
#include <string.h>

long __VERIFIER_nondet_long(void);

int main(void)
{
  long wide = __VERIFIER_nondet_long();
  unsigned input = wide;
  signed char rows[2][2] = {{input, 0}, {17, input}};
  _Bool *seen = malloc(5 * sizeof *seen);
  seen[(unsigned char)(input | rows[1][1]) % 5] = 1;
  seen[2] = wide;
  int count = 0;
  if (seen[(unsigned char)(input | rows[1][1]) % 5])
    count++;
  free(seen);
  unsigned long long pick = (signed char)input ^ rows[0][1];
  memmove(rows, &rows[pick & 1], sizeof *rows);
  return count;
}
