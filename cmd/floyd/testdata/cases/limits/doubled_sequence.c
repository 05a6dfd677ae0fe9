// expect: error limit
struct node {
  int val;
  struct node *next;
};

/*@ function twice(A : Seq) : Seq := A @ A */

/*@ function d(n : Int, A : Seq) : Seq := if n <= 0 then A else d(n - 1, A @ A) */

void f(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> ensures len(d(60, A)) = 1 */
{
}
