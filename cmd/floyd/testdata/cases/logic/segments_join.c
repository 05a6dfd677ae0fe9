// Segments are joined by rules that Floyd guesses and then proves. Each twin asks for a rule that is false.
struct node { int val; struct node *next; };
struct twin { int val; struct twin *prev, *next; };

/*@ pattern acyclic(struct node *p, struct node *e)(A : Seq) :=
      | . /\ p = e /\ A = []
      | p |-> [?v, ?q], acyclic(?q, e)(?B) /\ p != e /\ A = [?v] @ ?B */

/*@ pattern positive(struct node *p, struct node *e)(A : Seq) :=
      | . /\ p = e /\ A = []
      | p |-> [?v, ?q], positive(?q, e)(?B) /\ ?v > 0 /\ A = [?v] @ ?B */

/*@ pattern total(struct node *p, struct node *e)(n : Int) :=
      | . /\ p = e /\ n = 0
      | p |-> [?v, ?q], total(?q, e)(?m) /\ n = ?v + ?m */

/*@ pattern both(struct twin *p, struct twin *before, struct twin *e, struct twin *last)(A : Seq) :=
      | . /\ p = e /\ before = last /\ A = []
      | p |-> [?v, before, ?n], both(?n, p, e, last)(?B) /\ A = [?v] @ ?B */

void join_acyclic(struct node *x, struct node *y, struct node *z)
/*@ rule <heap>... acyclic(x, y)(A), acyclic(y, z)(B) => acyclic(x, z)(A @ B) ...</heap>
    requires z = 0 */
{
}

void join_positive(struct node *x, struct node *y)
//@ rule <heap>... positive(x, y)(A), positive(y, 0)(B) => positive(x, 0)(A @ B) ...</heap>
{
}

void join_totals(struct node *x, struct node *y)
//@ rule <heap>... total(x, y)(a), total(y, 0)(b) => total(x, 0)(a + b) ...</heap>
{
}

int join_both(struct twin *x, struct twin *y, struct twin *m, struct twin *l)
/*@ rule <heap>... both(x, 0, y, m)(A), both(y, m, 0, l)(B) => both(x, 0, 0, l)(A @ B) ...</heap>
    requires B != [] */
{
  return l->val;
}

// wrong: `requires z = 0` -> `requires z != 0` (postcondition)
// wrong: `positive(x, y)(A)` -> `lseg(x, y)(A)` (postcondition)
// wrong: `n = ?v + ?m` -> `n = ?v - ?m` (postcondition)
// wrong: `?v > 0 /\ A = [?v] @ ?B` -> `?v > 0 /\ A = ?B @ [?v]` (postcondition)
// wrong: `both(y, m, 0, l)(B)` -> `both(y, 0, 0, l)(B)` (postcondition)
// wrong: `requires B != []` -> `requires true` (null-dereference)
