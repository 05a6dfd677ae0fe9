// A place in a formula has the content of the atom that holds it. Any other is open.
// wrong: `0 <= i <= n ==> a[i] = old(a[i])` -> `0 <= i <= n + 1 ==> a[i] = old(a[i])` (postcondition)
// wrong: `a[n] = old(a[n]) + 1` -> `a[n] = old(a[n])` (postcondition)
// wrong: `a[0] = old(a[0])` -> `a[n] = old(a[n])` (postcondition)
// wrong: `a[n - 1] = b[n - 1]` -> `a[n] = b[n]` (postcondition)
// wrong: `k < 2 ==> s.a[k]` -> `k < 3 ==> s.a[k]` (postcondition)
// wrong: `k = 0 ==> a[k] = old(a[k])` -> `k = n ==> a[k] = old(a[k])` (assertion)
void second(int *a, int n)
//@ rule <heap> array(a, n)(A), array(a + n, 2)(B => ?C) </heap>
//@ ensures forall i. 0 <= i <= n ==> a[i] = old(a[i])
{
  a[n + 1]++;
}

void cell(int *a, int n)
//@ rule <heap> array(a, n)(A), a + n |-> (x => ?y) </heap> ensures a[n] = old(a[n]) + 1
{
  a[n]++;
}

void alias(int *a, int n, int *end)
//@ rule <heap> array(a, n)(A), end |-> (x => ?y) </heap> if n > 0 /\ end = a + n
//@ ensures a[0] = old(a[0])
{
  ++*end;
  //@ assert forall k. k = 0 ==> a[k] = old(a[k])
}

void equal(int *a, int *b, int n)
//@ rule <heap> array(a, n)(A), array(b, n)(A) </heap> if n > 0 ensures a[n - 1] = b[n - 1]
{
}

struct { int a[2], b; } s;

void member(void)
//@ ensures s.b > old(s.b) /\ forall k. 0 <= k < 2 ==> s.a[k] = old(s.a[k])
{
  s.b++;
}
