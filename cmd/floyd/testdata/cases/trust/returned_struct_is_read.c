// expect: verified
// A struct that is returned is read, even if the caller has no use for it.
// wrong: `top(&only)` -> `top(0)` (null-dereference)
// wrong: `return *stack` -> `return stack[1]` (out-of-bounds)
struct item { int key, value; };

static struct item top(const struct item *stack) { return *stack; }

int main(void)
{
  struct item only = {1, 2};
  top(&only);
}
