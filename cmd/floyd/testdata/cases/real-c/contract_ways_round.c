// No way round a type gives a function a contract that it does not meet.
// wrong: `chosen = good;` -> `chosen = (positive)(void *)bad;` (postcondition)
// wrong: `chosen = good;` -> `memcpy(&chosen, &loose, sizeof chosen);` (precondition)
// wrong: `chosen = good;` -> `chosen = (union { plain p; positive q; }){bad}.q;` (precondition)
// wrong: `chosen = good;` -> `*(plain *)(void *)&chosen = bad;` (precondition)
// wrong: `held.make = good;` -> `memcpy(&held, &loose, sizeof held);` (precondition)
// wrong: `{good, good}` -> `{good, bad}` (postcondition)
// wrong: `spare = good;` -> `spare = bad;` (postcondition)
// wrong: `return given();` -> `return ((positive)unknown)();` (undecided)
// wrong: `return given();` -> `memcpy(&given, &unknown, sizeof given); return given();` (undecided)
// wrong: `into->make = given;` -> `into->make = unknown;` (postcondition)
// wrong: `next = good;` -> `memcpy(&held.make, &loose, sizeof loose); next = held.make;` (invariant-preserved)
#include <string.h>

typedef int (*plain)(void);
typedef int (*positive)(void) /*@ ensures result > 0 */;
struct holder { positive make; };

static int good(void) { return 1; }
static int bad(void) { return 0; }

static const positive table[] = {good, good};
positive spare = good;

int call(positive given, plain unknown)
//@ ensures result > 0
{
  return given();
}

int call_held(struct holder *h)
//@ rule <heap>... h->make |-> f ...</heap> ensures result > 0
{
  return h->make();
}

int call_spare(void)
//@ rule <heap>... &spare |-> f ...</heap> ensures result > 0
{
  return spare();
}

void keep(struct holder *into, positive given, plain unknown)
//@ rule <heap>... into->make |-> (_ => ?f) ...</heap>
{
  into->make = given;
}

int use(unsigned i)
//@ ensures result > 0
{
  plain loose = bad;
  positive chosen;
  chosen = good;
  call(chosen, loose);
  struct holder held;
  held.make = good;
  call_held(&held);
  positive next = table[i % 2];
  //@ inv next != 0
  while (i--) {
    next();
    next = good;
  }
  return next();
}
