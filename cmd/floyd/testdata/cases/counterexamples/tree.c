// expect: failed postcondition
// evidence: confirmed t = tree node(
struct tree { int val; struct tree *left, *right; };

int depth(struct tree *t)
/*@ rule <heap>... tree(t)(T) ...</heap> ensures result = height(T) */
{
  if (!t) return 0;
  int l = depth(t->left), r = depth(t->right);
  return 1 + (l > r + 1 ? l : r); // here
}
