// A set of integers in a binary search tree. The contracts speak of the keys, never of the shape.
#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>

struct node {
  int key;
  struct node *left, *right;
};

// Each key is in Keys once.
/*@ pattern set(struct node *t)(Keys : MSet) :=
      | . /\ t = NULL /\ Keys = {}
      | t |-> [?key, ?left, ?right], set(?left)(?Less), set(?right)(?More)
        /\ Keys = ?Less U {?key} U ?More /\ leq(?Less, {?key - 1}) /\ leq({?key + 1}, ?More) */

bool contains(struct node *t, int key)
/*@ rule <heap>... set(t)(Keys) ...</heap>
    ensures result <==> in(key, Keys) */
{
  if (t == NULL)
    return false;
  return key == t->key || contains(key < t->key ? t->left : t->right, key);
}

struct node *insert(struct node *t, int key)
//@ rule <heap>... set(t)(Keys) => set(result)(if in(key, Keys) then Keys else Keys U {key}) ...</heap>
{
  if (t == NULL) {
    t = malloc(sizeof *t);
    *t = (struct node){key, NULL, NULL};
  } else if (key < t->key) {
    t->left = insert(t->left, key);
  } else if (key > t->key) {
    t->right = insert(t->right, key);
  }
  return t;
}

// Takes the least key out of the tree at *root.
int take_least(struct node **root)
/*@ rule <heap>... root |-> t, set(t)(Keys) => root |-> ?t, set(?t)(?Rest) ...</heap>
    requires Keys != {}
    ensures Keys = {result} U ?Rest /\ leq({result + 1}, ?Rest) */
{
  struct node *t = *root;
  if (t->left != NULL)
    return take_least(&t->left);
  int key = t->key;
  *root = t->right;
  free(t);
  return key;
}

struct node *erase(struct node *t, int key)
//@ rule <heap>... set(t)(Keys) => set(result)(diff(Keys, {key})) ...</heap>
{
  if (t == NULL)
    return NULL;
  if (key < t->key) {
    t->left = erase(t->left, key);
  } else if (key > t->key) {
    t->right = erase(t->right, key);
  } else if (t->right != NULL) {
    t->key = take_least(&t->right);
  } else {
    struct node *rest = t->left;
    free(t);
    return rest;
  }
  return t;
}

int count(struct node *t)
/*@ rule <heap>... set(t)(Keys) ...</heap>
    ensures result = size(Keys) */
{
  return t == NULL ? 0 : count(t->left) + 1 + count(t->right);
}

void destroy(struct node *t)
//@ rule <heap>... set(t)(Keys) => . ...</heap>
{
  if (t == NULL)
    return;
  destroy(t->left);
  destroy(t->right);
  free(t);
}

int main(void)
{
  struct node *primes = NULL;
  primes = insert(primes, 5);
  primes = insert(primes, 2);
  primes = insert(primes, 9);
  primes = insert(primes, 5);
  primes = erase(primes, 9);
  assert(count(primes) == 2);
  assert(contains(primes, 2) && !contains(primes, 9));
  destroy(primes);
  return 0;
}

// Floyd rejects each of these edits.
// wrong: `key < t->key ? t->left` -> `key > t->key ? t->left` (postcondition)
// wrong: `} else if (key > t->key) {` -> `} else {` (postcondition)
// wrong: `*root = t->right;` -> `*root = NULL;` (postcondition)
// wrong: `take_least(&t->right)` -> `take_least(&t->left)` (precondition)
