// expect: verified
// Calls that write memory, but not the same, are run in one order however deep they nest.
// wrong: `t->value = 1;` -> `t->value = ++made;` (bound)
#include <assert.h>
#include <stdlib.h>

struct tree { int value; struct tree *left, *right; };
int made;

static struct tree *node(struct tree *left, struct tree *right)
{
  struct tree *t = malloc(sizeof *t);
  t->value = 1;
  t->left = left;
  t->right = right;
  return t;
}

static struct tree *build(int depth) { return depth == 0 ? NULL : node(build(depth - 1), build(depth - 1)); }

static int destroy(struct tree *t)
{
  if (t == NULL)
    return 0;
  int count = 1 + destroy(t->left) + destroy(t->right);
  free(t);
  return count;
}

int main(void) { assert(destroy(build(7)) == 127); }
