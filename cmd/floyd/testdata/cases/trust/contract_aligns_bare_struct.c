// The bytes of a struct whose contents are left open are aligned for it, so the caller must show that.
// wrong: `clear((struct entry *) (bytes + 8))` -> `clear((struct entry *) (bytes + 1))` (precondition)
// wrong: `(bytes + 16), 2, 1)` -> `(bytes + 4), 2, 1)` (precondition)
#include <stdlib.h>

struct entry { int key; long value; };

void clear(struct entry *e)
//@ rule <heap>... e |-> _ ...</heap>
{ e->value = 0; }

void clear_at(struct entry *table, int n, int i)
//@ rule <heap>... array(table, n)(_) ...</heap> requires 0 <= i < n
{ table[i].value = 0; }

int main(void)
{
  char *bytes = malloc(64);
  clear((struct entry *) (bytes + 8));
  clear_at((struct entry *) (bytes + 16), 2, 1);
  free(bytes);
}
