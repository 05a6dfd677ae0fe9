// expect: verified
// flags: --entry=last
// wrong: `items[1]` -> `items[2]` (out-of-bounds)
// wrong: `return *chosen` -> `return chosen[1]` (out-of-bounds)
struct item { int key, value; } items[2];

struct item last(void)
{
  struct item *chosen = &items[1];
  return *chosen;
}
