// expect: verified
// wrong: `get(&state.plain)` -> `get((void *) &state.ready)` (unsupported)
#include <assert.h>
struct { volatile int ready; int plain; } state = {1, 1};
int get(void *p)
//@ rule <heap>... (int *) p |-> v ...</heap> ensures result = v
{ return *(int *) p; }
void set(volatile int *p)
//@ rule <heap>... p |-> (_ => 1) ...</heap>
{ *p = 1; }
int main(void) { set(&state.ready); assert(get(&state.plain) == 1); }
