// expect: failed null-dereference
// Mentioning a constant does not own it, which would make the precondition contradictory.
const int t[2] = {1, 2};
int largest(void)
//@ ensures forall k. 0 <= k < 2 ==> t[k] <= result
{ int *p = 0; return *p; }
