// expect: failed postcondition
/*@ function big(x : Int) : Bool := exists i. i > x /\ i < 5 */

void f(void)
/*@ ensures forall i. big(i) */
{
}
