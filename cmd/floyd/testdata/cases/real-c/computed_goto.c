// expect: verified
// wrong: `&&two}` -> `&value}` (invalid-dereference)
// wrong: `op & 1` -> `op & 3` (out-of-bounds)
// wrong: `value = 2` -> `value = 3` (postcondition)
// wrong: `return 1;` -> `return 1 + 2 * *(unsigned char *)&&one;` (postcondition)
int step(unsigned op)
//@ ensures result = 1 \/ result = 2
{
  int value;
  void *ways[] = {&&one, &&two};
  goto *ways[op & 1];
one:
  return 1;
two:
  value = 2;
  return value;
}
