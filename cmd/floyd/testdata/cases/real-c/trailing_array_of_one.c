// expect: verified
// The C90 idiom, which gcc supports (a trailing array is flexible by default) and its sanitizers accept.
#include <stdlib.h>
struct row { int count; int cell[1]; };
int main(void)
{
  struct row *r = malloc(sizeof *r + 3 * sizeof(int));
  for (r->count = 0; r->count < 4; r->count++)
    r->cell[r->count] = 0;
  free(r);
}

// wrong: `3 * sizeof` -> `2 * sizeof` (out-of-bounds)
