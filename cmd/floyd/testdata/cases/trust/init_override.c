// expect: failed division-by-zero
// gcc drops the rest of t, and clang keeps it.
struct p { int x, y; };
struct q { struct p a; };
int main(void) { struct p t = {1, 2}; struct q v = {.a = t, .a.x = 5}; return 10 / v.a.y - 5; }
