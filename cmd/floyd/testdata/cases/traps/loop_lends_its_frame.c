// expect: failed invariant-preserved
struct node {
  int val;
  struct node *next;
};

void z(struct node *x)
/*@ rule <heap>... list(x)(A => ?B) ...</heap> */
{
  if (x) x->val = 0;
}

void f(struct node *x)
/*@ rule <heap>... list(x)(A) ...</heap> */
{
  int i = 0;
  //@ inv i >= 0
  while (i < 2) {
    z(x);
    i++;
  }
}
