// expect: verified
// wrong: `state = make();` -> `memset(&state, 2, sizeof state);` (invariant-preserved)
// wrong: `seen[i] = !seen[i];` -> `((char *)seen)[i] = 2;` (invariant-preserved)
// wrong: `bool seen[300] = {0};` -> `bool seen[300]; memset(seen, 2, sizeof seen);` (uninitialized)
// wrong: `either.byte != 0` -> `either.truth` (uninitialized)
// wrong: `copy.ready = bytes[0];` -> `memcpy(&copy.ready, bytes, 1);` (uninitialized)
// wrong: `memset(&made, 1, sizeof made);` -> `memset(&made, 2, sizeof made);` (uninitialized)
// wrong: `memset(&given, 0, sizeof given);` -> `memset(&given, 2, sizeof given);` (uninitialized)
// wrong: `assert(!sets || either.byte <= 1);` -> `assert(either.byte <= 1);` (assertion)
#include <assert.h>
#include <stdbool.h>
#include <string.h>

struct state { int count; bool ready; };
union either { bool truth; unsigned char byte; };

struct state make(void)
//@ ensures true
{
  struct state made;
  memset(&made, 1, sizeof made);
  return made;
}

bool repeat(struct state state, int n)
//@ ensures true
{
  //@ inv true
  while (n-- > 0) {
    state.count = n;
    if (!state.ready)
      state = make();
  }
  return state.ready;
}

bool flip(int n)
//@ ensures true
{
  bool seen[300] = {0};
  //@ inv 0 <= i
  for (int i = 0; i < n && i < 300; i++)
    seen[i] = !seen[i];
  return seen[7];
}

bool pun(int n)
//@ ensures true
{
  union either either = {0};
  unsigned char bytes[1] = {0};
  struct state copy;
  //@ inv true
  while (n-- > 0)
    bytes[0] = either.byte = 2;
  copy.ready = bytes[0];
  return copy.ready && either.byte != 0;
}

void join(union either either, int sets)
//@ ensures true
{
  if (sets)
    either.truth = true;
  assert(!sets || either.byte <= 1);
}

int main(void)
{
  struct state given;
  memset(&given, 0, sizeof given);
  return repeat(given, 3);
}
