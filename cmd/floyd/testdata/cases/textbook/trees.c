#include <stdbool.h>
#include <stdlib.h>

struct tree {
  int val;
  struct tree *left, *right;
};

struct tree *copy(struct tree *t)
/*@ rule <heap>... tree(t)(T), (. => tree(result)(T)) ...</heap> */
{
  if (!t) return 0;
  struct tree *n = malloc(sizeof *n);
  n->val = t->val;
  n->left = copy(t->left);
  n->right = copy(t->right);
  return n;
}

bool equal(struct tree *a, struct tree *b)
/*@ rule <heap>... tree(a)(S), tree(b)(T) ...</heap> ensures result <==> S = T */
{
  if (!a || !b) return a == b;
  return a->val == b->val && equal(a->left, b->left) && equal(a->right, b->right);
}

int total(struct tree *t)
/*@ rule <heap>... tree(t)(T) ...</heap> ensures result = sum(tree2list(T)) */
{
  return t ? total(t->left) + t->val + total(t->right) : 0;
}

struct tree *rot(struct tree *t)
/*@ rule <heap>... tree(t)(node(node(A, x, B), y, C)) => tree(result)(?T) ...</heap>
    ensures tree2list(?T) = tree2list(node(node(A, x, B), y, C)) */
{
  struct tree *l = t->left;
  t->left = l->right;
  l->right = t;
  return l;
}

// wrong: `n->right = copy(t->right)` -> `n->right = copy(t->left)` (postcondition)
// wrong: `return a == b` -> `return !a` (postcondition)
// wrong: `t->left = l->right` -> `t->left = 0` (leak|postcondition)
