// expect: failed assertion
// The jump passes the annotation that binds K, so no value may be chosen for it afterwards.
void f(int n)
//@ ensures true
{
    if (n > 4)
        goto late;
    //@ assert n = K
late:
    n = n + 0;
    //@ assert K = 77 \/ n <= 4 // here
}
