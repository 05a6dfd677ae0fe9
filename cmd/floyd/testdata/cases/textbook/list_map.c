struct node {
  int val;
  struct node *next;
};

/*@ function inc(A : Seq) : Seq := match A with | [] => [] | [h] @ T => [h + 1] @ inc(T) */

/*@ lemma inc_app(A : Seq, B : Seq) := inc(A @ B) = inc(A) @ inc(B) */

void bump(struct node *x)
/*@ rule <heap>... list(x)(A => inc(A)) ...</heap> */
{
  //@ inv <heap>... lseg(x, p)(inc(?B)), list(p)(?C) ...</heap> /\ A = ?B @ ?C
  for (struct node *p = x; p; p = p->next)
    p->val++;
}

// wrong: `p->val++` -> `p->val--` (invariant-preserved)
