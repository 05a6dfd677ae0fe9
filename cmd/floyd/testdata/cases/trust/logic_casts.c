// A cast wraps whatever may not fit.
// wrong: `(int) 4294967295 = -1` -> `(int) 4294967296 = 4294967296` (lemma)
// wrong: `0 <= x < 100 ==> (int) x` -> `(int) x` (lemma)
// wrong: `(long) (wide + 0) = wide` -> `(int) (wide + 0) = wide` (postcondition)
// wrong: `(long) w = w` -> `(int) w = w` (postcondition)
// wrong: `(long) h` -> `(int) h` (postcondition)
// wrong: `(long) maxInt` -> `(int) maxInt` (postcondition)
#define NONE ((unsigned) -1)

//@ lemma wraps(x : Int) := (int) 4294967295 = -1
//@ lemma small(x : Int) := 0 <= x < 100 ==> (int) x = x

long product(int *p, int n)
//@ rule <heap> p |-> v </heap> ensures result = (long) v * (long) (n + 1)
{
  return (long) *p * (n + 1);
}

unsigned none(long wide, long *q)
//@ rule <heap> q |-> w </heap> if 0 <= wide < 10000000000
//@ ensures result = NONE /\ (long) (wide + 0) = wide /\ (long) w = w
{
  return NONE;
}

struct node { long value; struct node *next; };

long first_value(struct node *list)
//@ rule <heap> list(list)([h] @ T) </heap> ensures result + 1 = (long) h + 1
{
  return list->value;
}

long larger(long a, long b)
//@ ensures result = (long) maxInt(a, b)
{
  return a > b ? a : b;
}
