// expect: verified
// wrong: `{2, {7, 8}}` -> `{3, {7, 8}}` (out-of-bounds)
struct list { int count; int items[]; };
static const struct list known = {2, {7, 8}};
int main(void) { return known.items[known.count - 1]; }
