struct pt {
  int x, y;
};
/*@ pattern pts(struct pt *p, int n)(X : Seq) :=
      | . /\ n = 0 /\ X = []
      | p->x |-> ?x, p->y |-> ?y, pts(p + 1, n - 1)(?R) /\ n > 0 /\ X = [?x] @ ?R */

int sx(struct pt *p, int n)
/*@ rule <heap>... pts(p, n)(X) ...</heap> ensures result = sum(X) */
{
  int s = 0;
  //@ inv <heap>... pts(p, i)(?A), pts(p + i, n - i)(?B) ...</heap> /\ X = ?A @ ?B /\ s = sum(?A)
  for (int i = 0; i < n; i++)
    s += p[i].x;
  return s;
}

struct pt add(struct pt a, struct pt b)
/*@ ensures result.x = a.x + b.x /\ result.y = a.y + b.y */
{
  return (struct pt){a.x + b.x, a.y + b.y};
}

// wrong: `s += p[i].x` -> `s += p[i].y` (invariant-preserved)
// wrong: `i < n; i++` -> `i <= n; i++` (invalid-dereference|out-of-bounds)
