// What a target does counts for the order of operands, for loops with invariants and for loans.
// wrong: `pick(0) + pick(0) == 0` -> `bump(1) - bump(2) == -2` (assertion)
// wrong: `act(i);` -> `act(i); bump(i);` (assertion)
// wrong: `(void)text;` -> `text[0] = text[0];` (invalid-dereference)
#include <assert.h>

static int total;
static int add(int n) { return total += n; }
static long get(long n) { return total * n; }
static void idle(int n) { (void)n; }
static void look(char *text) { (void)text; }
static int (*const bump)(int) = add;
static long (*const pick)(long) = get;

void show(char *s)
//@ rule <heap>... s |-> c ...</heap>
{
  void (*use)(char *) = look;
  use(s);
}

int __VERIFIER_nondet_int(void);

int main(void)
{
  assert(pick(0) + pick(0) == 0);
  void (*act)(int) = idle;
  int n = __VERIFIER_nondet_int();
  //@ inv 0 <= i
  for (int i = 0; i < n; i++) {
    act(i);
  }
  assert(total == 0);
  show("constant");
}
