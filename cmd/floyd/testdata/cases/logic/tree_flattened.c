// expect: verified
#include <stdio.h>
#include <stdlib.h>

struct branch {
  struct branch *right;
  int key;
  struct branch *left;
};

struct link {
  struct link *rest;
  int item;
};

struct link *flatten(struct branch *t, struct link *onto)
/*@ rule <k> $ => return ?l; ...</k>
         <heap>... tree(t)(T), list(onto)(A) => list(?l)(tree2list(T) @ A) ...</heap>
         <out>... . => rev(tree2list(T)) </out> */
{
  struct link *made;
  if (t == NULL)
    return onto;
  made = (struct link *) malloc(sizeof(struct link));
  made->item = t->key;
  made->rest = flatten(t->right, onto);
  printf("%d ", t->key);
  made = flatten(t->left, made);
  free(t);
  return made;
}

struct link *sorted_keys(struct branch *t)
/*@ rule <heap>... tree(t)(T) => list(result)(?A) ...</heap> <out>... . => ?B </out>
    if isBst(T) /\ isSorted(?A) /\ seq2mset(?A) = tree2mset(T) /\ len(?A) = size(tree2mset(T)) */
{
  return flatten(t, NULL);
}

// wrong: `isBst(T) /\ isSorted(?A)` -> `isSorted(?A)` (postcondition)
