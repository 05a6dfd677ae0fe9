// expect: failed postcondition
void all_the_same(int *a, int i)
//@ rule <heap> array(a, 1)([i]) </heap> ensures forall i. a[0] = i
{
}
