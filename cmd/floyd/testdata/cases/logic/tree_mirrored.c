// expect: verified
#include <stdio.h>
#include <stdlib.h>

struct branch {
  struct branch *right;
  int key;
  struct branch *left;
};

void flip(struct branch *t)
//@ rule <k> $ => return; ...</k> <heap>... tree(t)(T) => tree(t)(mirror(T)) ...</heap>
{
  struct branch *was;
  if (t == NULL)
    return;
  was = t->left;
  t->left = t->right;
  t->right = was;
  flip(t->left);
  flip(t->right);
}

void flip_twice(struct branch *t)
//@ rule <heap>... tree(t)(T) ...</heap>
{
  flip(t);
  //@ assert <heap>... tree(t)(M) ...</heap> /\ tree2list(M) = rev(tree2list(T)) /\ height(M) = height(T)
  flip(t);
}

void children_first(struct branch *t)
//@ rule <heap_> tree(t)(T) <_/heap> <out_> epsilon => tree2postorder(T) </out>
{
  if (t) {
    children_first(t->left);
    children_first(t->right);
    printf("%d ", t->key);
  }
}

void paint(struct branch *t, int colour)
//@ rule <heap>... tree(t)(T => ?T) ...</heap> if isConst(colour, ?T) /\ height(?T) = height(T)
{
  if (t) {
    t->key = colour;
    paint(t->left, colour);
    paint(t->right, colour);
  }
}

//@ var T, M : Tree

// wrong: `flip(t->right);` -> `;` (postcondition)
