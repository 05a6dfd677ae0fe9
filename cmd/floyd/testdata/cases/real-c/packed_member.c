// A member of a packed struct may lie anywhere, but a pointer to it must be aligned as any other.
// wrong: `return f->length +` -> `return *&f->length +` (misaligned)
// wrong: `f->samples[1]` -> `*(f->samples + 1)` (misaligned)
// wrong: `struct __attribute__((packed)) frame` -> `struct frame` (misaligned)
#include <assert.h>
#include <stdlib.h>

struct __attribute__((packed)) frame { int length; short samples[2]; };

static int sum(const struct frame *f) { return f->length + f->samples[1]; }

int main(void)
{
  char *bytes = malloc(1 + sizeof(struct frame));
  struct frame *f = (struct frame *)(bytes + 1);
  *f = (struct frame){4, {5, 6}};
  assert(sum(f) == 10);
  free(bytes);
}
