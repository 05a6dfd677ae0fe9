// expect: verified
#include <stdlib.h>

struct avl { struct avl *left, *right; int height, key; };

int level(struct avl *t)
//@ rule <k> $ => return height(T); ...</k> <heap>... htree(t)(T) ...</heap> if isHeightTree(heights(T))
{
  return t == NULL ? 0 : t->height;
}

struct avl *measured(struct avl *t)
{
  int left = level(t->left), right = level(t->right);
  t->height = 1 + (left < right ? right : left);
  return t;
}

struct avl *raise_left(struct avl *t)
{
  struct avl *top = t->left;
  t->left = top->right;
  top->right = measured(t);
  return measured(top);
}

struct avl *raise_right(struct avl *t)
{
  struct avl *top = t->right;
  t->right = top->left;
  top->left = measured(t);
  return measured(top);
}

struct avl *add(struct avl *t, int key)
/*@ rule <k> $ => return ?t; ...</k> <heap>... htree(t)(T) => htree(?t)(?T) ...</heap>
    if isAvl(T) /\ isAvl(?T) /\ tree2mset(values(?T)) = tree2mset(values(T)) U {key}
       /\ height(T) <= height(?T) /\ height(?T) <= height(T) + 1 */
{
  if (t == NULL) {
    t = calloc(1, sizeof *t);
    t->key = key;
  } else if (key < t->key) {
    t->left = add(t->left, key);
    if (level(t->left) > level(t->right) + 1) {
      if (level(t->left->left) < level(t->left->right))
        t->left = raise_right(t->left);
      return raise_left(t);
    }
  } else {
    t->right = add(t->right, key);
    if (level(t->right) > level(t->left) + 1) {
      if (level(t->right->right) < level(t->right->left))
        t->right = raise_left(t->right);
      return raise_right(t);
    }
  }
  return measured(t);
}

// wrong: `level(t->left) > level(t->right) + 1` -> `level(t->left) > level(t->right) + 2` (postcondition)
