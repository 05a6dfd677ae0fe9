// expect: verified
// A pointer to an array member can be converted back to its struct, and then reaches the other fields.
// wrong: `((struct person *)name)->age` -> `((struct initial *)name)->age` (out-of-bounds)
// wrong: `(int *)(raw + 4)` -> `(int *)(raw + 1)` (misaligned)
#include <assert.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

struct person { char name[8]; int age; char town[4]; };
struct initial { char letter; int unused, age; };

static struct person *owner_of(char *town) { return (void *)(town - offsetof(struct person, town)); }

int main(void)
{
  struct person p = {"Ada", 36, "Ely"};
  char *name = p.name;
  assert(((struct person *)name)->age == 36);
  assert(owner_of(p.town)->age == 36);

  char *raw = malloc(8);
  scanf("%d", (int *)(raw + 4));
  free(raw);
}
