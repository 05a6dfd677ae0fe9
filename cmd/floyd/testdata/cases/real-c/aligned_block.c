// wrong: `aligned_alloc(64, 128)` -> `aligned_alloc(32, 128)` (assertion)
// wrong: `aligned_alloc(64, 128)` -> `aligned_alloc(64, 64)` (out-of-bounds)
// wrong: `aligned_alloc(64, 128)` -> `aligned_alloc(48, 144)` (unsupported)
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

int main(void)
{
  char *line = aligned_alloc(64, 128);
  assert((uintptr_t)line % 64 == 0);
  line[127] = 0;
  free(line);
}
