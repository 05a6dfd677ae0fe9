// expect: verified
// wrong: `+ other()` -> `+ bump()` (unsupported)
int g;
static int bump(void) { return ++g; }
static int other(void) { return 1; }
int main(void) { return ({ int seen = g; seen; }) + other(); }
