// expect: verified
// A struct that a call returns lasts until the end of the full expression.
// wrong: `int *p = kept.items` -> `int *p = make().items` (uninitialized)
struct box { int items[2]; };
static struct box make(void) { return (struct box){{1, 2}}; }
static int first(const int *items) { return items[0]; }

int main(void)
{
  struct box kept = make();
  int *p = kept.items;
  return first(make().items) - *p;
}
