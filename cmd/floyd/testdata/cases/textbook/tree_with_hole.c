#include <stdbool.h>

struct tree {
  int val;
  struct tree *left, *right;
};

/*@ pattern bag(struct tree *p)(M : MSet) :=
      | . /\ p = 0 /\ M = {}
      | p |-> [?v, ?l, ?r], bag(?l)(?L), bag(?r)(?R) /\ M = ?L U {?v} U ?R */

/*@ pattern hole(struct tree *p, struct tree *h)(M : MSet) := | . /\ p = h /\ M = {}
    | p |-> [?v, ?l, ?r], hole(?l, h)(?L), bag(?r)(?R) /\ M = ?L U {?v} U ?R
    | p |-> [?v, ?l, ?r], bag(?l)(?L), hole(?r, h)(?R) /\ M = ?L U {?v} U ?R */

bool has(struct tree *t, int v)
/*@ rule <heap>... bag(t)(M) ...</heap> ensures result ==> in(v, M) */
{
  /*@ inv <heap>... bag(t)(?S), hole(old(t), t)(?H) ...</heap> /\ M = ?S U ?H */
  while (t) {
    if (t->val == v) return true;
    t = v < t->val ? t->left : t->right;
  }
  return false;
}

// wrong: `t->val == v` -> `t->val >= v` (postcondition)
// wrong: `M = ?S U ?H` -> `M = ?S` (invariant-preserved)
