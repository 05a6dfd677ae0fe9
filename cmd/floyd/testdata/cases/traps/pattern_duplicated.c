// expect: failed postcondition
/*@ pattern cell(int *x)(v : Int) := | x |-> v */

void g(int *x)
/*@ rule <heap>... cell(x)(v) => cell(x)(v), cell(x)(v) ...</heap> */
{
}
