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

struct branch *join(struct branch *left, int key, struct branch *right)
{
  struct branch *made = malloc(sizeof *made);
  made->left = left;
  made->key = key;
  made->right = right;
  return made;
}

void flip(struct branch *t)
{
  if (t) {
    struct branch *was = t->left;
    t->left = t->right;
    t->right = was;
    flip(t->left);
    flip(t->right);
  }
}

void show(struct branch *t)
{
  if (t) {
    show(t->left);
    printf("%d ", t->key);
    show(t->right);
  }
}

struct link *flatten(struct branch *t, struct link *onto)
{
  struct link *made;
  if (t == NULL)
    return onto;
  made = malloc(sizeof *made);
  made->item = t->key;
  made->rest = flatten(t->right, onto);
  made = flatten(t->left, made);
  free(t);
  return made;
}

int main()
{
  struct branch *root;
  struct link *keys;
  int first;
  //@ assume <in> [1] @ Rest </in>
  scanf("%d", &first);
  root = join(join(NULL, first, NULL), 2, join(NULL, 3, join(NULL, 4, NULL)));
  //@ assert <heap> tree(root)(node(node(upsilon, 1, upsilon), 2, ?R)) </heap> <in> Rest </in> /\ height(?R) = 2
  //@ assert <heap> tree(root)(T1) </heap> /\ isBst(T1) /\ isBalanced(T1)
  flip(root);
  //@ assert <heap> tree(root)(mirror(T1)) </heap>
  //@ assert <env> root |-> ?root </env> <heap> tree(?root)(!T) </heap>
  show(root);
  //@ assert <out> tree2list(!T) </out>
  keys = flatten(root, NULL);
  //@ assert <heap> list(keys)([4, 3, 2, 1]) </heap> <out> rev(tree2list(T1)) </out>
  while (keys) {
    struct link *rest = keys->rest;
    free(keys);
    keys = rest;
  }
  //@ assert <heap> . </heap>
}

//@ var T : Tree

// wrong: `tree(root)(mirror(T1)) </heap>` -> `tree(root)(T1) </heap>` (assertion)
