// expect: failed postcondition
struct node {
  int val;
  struct node *next;
};

void f(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> ensures A = [head(A)] @ tail(A) */
{
}
