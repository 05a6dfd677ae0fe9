// Each pointer in an array or a pattern meets the contract of its type, and so does a result or a function with a loop.
// wrong: `t[2] = 0;` -> `*(void **)&t[2] = (void *)zero;` (precondition)
// wrong: `node.fn = same;` -> `*(void **)&node.fn = (void *)zero;` (precondition)
// wrong: `t[i] ? t[i](1) : 1` -> `t[i](1)` (null-dereference)
// wrong: `inv 0 <= i <= n` -> `inv 0 <= i < n` (invariant-preserved)
// wrong: `return counted;` -> `return zero;` (postcondition)
typedef int (*positive)(int x) /*@ requires x > 0 ensures result > 0 */;
struct handler { positive fn; struct handler *next; };
/*@ pattern handlers(struct handler *p)() := | p = 0 | p->fn |-> ?f, p->next |-> ?n, handlers(?n)() /\ ?f != 0 */

int all(struct handler *p)
//@ rule <heap>... handlers(p)() ...</heap> ensures result > 0
{
  return p ? p->fn(all(p->next)) : 1;
}

int at(positive *t, int n, int i)
//@ rule <heap>... array(t, n)(T) ...</heap> requires 0 <= i < n ensures result > 0
{
  return t[i] ? t[i](1) : 1;
}

static int same(int x) { return x; }
int zero(int x) /*@ ensures result = 0 */ { return 0; }

static int counted(int n)
{
  int i = 0;
  //@ inv 0 <= i <= n
  while (i < n)
    i++;
  return i;
}

positive best(void) /*@ ensures true */ { return counted; }

int main(void)
{
  positive t[3] = {same, best()};
  t[2] = 0;
  at(t, 3, 1);
  static struct handler node;
  node.fn = same;
  all(&node);
}
