// expect: verified
#include <stdio.h>
#include <stdlib.h>

struct branch {
  struct branch *right;
  int key;
  struct branch *left;
};

struct branch *sprout(int key)
{
  struct branch *made = malloc(sizeof *made);
  made->key = key;
  made->left = made->right = NULL;
  return made;
}

struct branch *add(struct branch *t, int key)
/*@ rule <k> $ => return ?t; ...</k> <heap>... tree(t)(T) => tree(?t)(?T) ...</heap>
    if isBst(T) /\ isBst(?T) /\ tree2mset(?T) = tree2mset(T) U {key} */
{
  if (t == NULL)
    return sprout(key);
  if (key < t->key)
    t->left = add(t->left, key);
  else
    t->right = add(t->right, key);
  return t;
}

// wrong: `key < t->key` -> `key > t->key` (postcondition)
