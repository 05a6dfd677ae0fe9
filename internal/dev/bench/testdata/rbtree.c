/* A red-black tree of integer keys, with tests on arbitrary keys. It has
 * assertions but no contracts, so verifying it runs every path of main. */
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);
void __VERIFIER_assume(int condition);

enum color { RED, BLACK };
enum side { LEFT, RIGHT };

struct node {
    int key;
    enum color color;
    struct node *parent;
    struct node *left;
    struct node *right;
};

struct tree {
    struct node *root;
    int size;
};

/* Nodes */

static struct node *new_node(int key, struct node *parent)
{
    struct node *node = malloc(sizeof *node);
    node->key = key;
    node->color = RED;
    node->parent = parent;
    node->left = NULL;
    node->right = NULL;
    return node;
}

static void free_nodes(struct node *node)
{
    if (node == NULL) {
        return;
    }
    free_nodes(node->left);
    free_nodes(node->right);
    free(node);
}

static int is_red(struct node *node)
{
    return node != NULL && node->color == RED;
}

static struct tree *new_tree(void)
{
    struct tree *tree = malloc(sizeof *tree);
    tree->root = NULL;
    tree->size = 0;
    return tree;
}

static void free_tree(struct tree *tree)
{
    free_nodes(tree->root);
    free(tree);
}

/* Queries */

static struct node *find(struct tree *tree, int key)
{
    struct node *node = tree->root;
    while (node != NULL && node->key != key) {
        if (key < node->key) {
            node = node->left;
        } else {
            node = node->right;
        }
    }
    return node;
}

static struct node *minimum(struct node *node)
{
    while (node->left != NULL) {
        node = node->left;
    }
    return node;
}

static struct node *maximum(struct node *node)
{
    while (node->right != NULL) {
        node = node->right;
    }
    return node;
}

static struct node *successor(struct node *node)
{
    if (node->right != NULL) {
        return minimum(node->right);
    }
    while (node->parent != NULL && node == node->parent->right) {
        node = node->parent;
    }
    return node->parent;
}

/* Rotations */

/* Hangs heir, which may be null, where old hangs now. */
static void replace(struct tree *tree, struct node *old, struct node *heir)
{
    if (old->parent == NULL) {
        tree->root = heir;
    } else if (old == old->parent->left) {
        old->parent->left = heir;
    } else {
        old->parent->right = heir;
    }
    if (heir != NULL) {
        heir->parent = old->parent;
    }
}

static void rotate_left(struct tree *tree, struct node *node)
{
    struct node *pivot = node->right;
    node->right = pivot->left;
    if (pivot->left != NULL) {
        pivot->left->parent = node;
    }
    replace(tree, node, pivot);
    pivot->left = node;
    node->parent = pivot;
}

static void rotate_right(struct tree *tree, struct node *node)
{
    struct node *pivot = node->left;
    node->left = pivot->right;
    if (pivot->right != NULL) {
        pivot->right->parent = node;
    }
    replace(tree, node, pivot);
    pivot->right = node;
    node->parent = pivot;
}

/* Insertion */

static void blacken_child(struct node *node, enum side side)
{
    if (side == LEFT) {
        node->left->color = BLACK;
        return;
    }
    node->right->color = BLACK;
}

/* Restores the colours above a red node whose parent may be red too. */
static void repair_insertion(struct tree *tree, struct node *node)
{
    while (is_red(node->parent)) {
        struct node *parent = node->parent;
        struct node *grandparent = parent->parent;
        grandparent->color = RED;
        if (is_red(grandparent->left) && is_red(grandparent->right)) {
            blacken_child(grandparent, LEFT);
            blacken_child(grandparent, RIGHT);
            node = grandparent;
        } else if (parent == grandparent->left) {
            if (node == parent->right) {
                rotate_left(tree, parent);
                node = parent;
            }
            blacken_child(grandparent, LEFT);
            rotate_right(tree, grandparent);
        } else {
            if (node == parent->left) {
                rotate_right(tree, parent);
                node = parent;
            }
            blacken_child(grandparent, RIGHT);
            rotate_left(tree, grandparent);
        }
    }
    tree->root->color = BLACK;
}

/* Adds a key, and says whether it was new. */
static int insert(struct tree *tree, int key)
{
    struct node *parent = NULL;
    struct node *node = tree->root;
    while (node != NULL) {
        if (key == node->key) {
            return 0;
        }
        parent = node;
        if (key < node->key) {
            node = node->left;
        } else {
            node = node->right;
        }
    }
    node = new_node(key, parent);
    if (parent == NULL) {
        tree->root = node;
    } else if (key < parent->key) {
        parent->left = node;
    } else {
        parent->right = node;
    }
    tree->size++;
    repair_insertion(tree, node);
    return 1;
}

/* Removal */

/* Restores the black heights when the paths through node, a child of parent
 * that may be null, have one black node too few. */
static void repair_removal(struct tree *tree, struct node *node, struct node *parent)
{
    while (parent != NULL && !is_red(node)) {
        int on_left = node == parent->left;
        struct node *sibling = on_left ? parent->right : parent->left;
        if (is_red(sibling)) {
            sibling->color = BLACK;
            parent->color = RED;
            if (on_left) {
                rotate_left(tree, parent);
            } else {
                rotate_right(tree, parent);
            }
        } else if (is_red(on_left ? sibling->right : sibling->left)) {
            sibling->color = parent->color;
            parent->color = BLACK;
            if (on_left) {
                sibling->right->color = BLACK;
                rotate_left(tree, parent);
            } else {
                sibling->left->color = BLACK;
                rotate_right(tree, parent);
            }
            return;
        } else if (is_red(on_left ? sibling->left : sibling->right)) {
            sibling->color = RED;
            if (on_left) {
                sibling->left->color = BLACK;
                rotate_right(tree, sibling);
            } else {
                sibling->right->color = BLACK;
                rotate_left(tree, sibling);
            }
        } else {
            sibling->color = RED;
            node = parent;
            parent = node->parent;
        }
    }
    if (node != NULL) {
        node->color = BLACK;
    }
}

/* Takes a key out, and says whether it was there. */
static int erase(struct tree *tree, int key)
{
    struct node *node = find(tree, key);
    if (node == NULL) {
        return 0;
    }
    if (node->left != NULL && node->right != NULL) {
        struct node *next = minimum(node->right);
        node->key = next->key;
        node = next;
    }
    struct node *child = node->left != NULL ? node->left : node->right;
    replace(tree, node, child);
    if (node->color == BLACK) {
        repair_removal(tree, child, node->parent);
    }
    free(node);
    tree->size--;
    return 1;
}

/* The properties of a red-black tree */

/* Checks links and colours, and returns the black height. */
static int check_colors(struct node *node, struct node *parent)
{
    if (node == NULL) {
        return 1;
    }
    assert(node->parent == parent);
    assert(!is_red(node) || !is_red(parent));
    int left = check_colors(node->left, node);
    int right = check_colors(node->right, node);
    assert(left == right);
    return is_red(node) ? left : left + 1;
}

/* Checks that the keys lie strictly between those of low and high, which may
 * be null, and returns how many there are. */
static int check_order(struct node *node, struct node *low, struct node *high)
{
    if (node == NULL) {
        return 0;
    }
    assert(low == NULL || low->key < node->key);
    assert(high == NULL || node->key < high->key);
    return check_order(node->left, low, node) + 1 + check_order(node->right, node, high);
}

static void check_tree(struct tree *tree)
{
    assert(!is_red(tree->root));
    check_colors(tree->root, NULL);
    int size = check_order(tree->root, NULL, NULL);
    assert(size == tree->size);
}

/* Tests */

static void insert_and_check(struct tree *tree, int key)
{
    int size = tree->size;
    int added = insert(tree, key);
    assert(tree->size == size + added);
    assert(find(tree, key) != NULL);
    check_tree(tree);
}

static void insert_any_keys(struct tree *tree, int count)
{
    for (int i = 0; i < count; i++) {
        insert_and_check(tree, __VERIFIER_nondet_int());
    }
}

/* Returns a tree of arbitrary keys, each inserted on one side of the last. */
static struct tree *leaning_tree(int count, enum side side)
{
    struct tree *tree = new_tree();
    int last = __VERIFIER_nondet_int();
    for (int i = 0; i < count; i++) {
        int key = __VERIFIER_nondet_int();
        __VERIFIER_assume(side == LEFT ? key < last : key > last);
        insert_and_check(tree, key);
        last = key;
    }
    return tree;
}

/* Every order of five keys, equal ones included. */
static void test_small_trees(void)
{
    struct tree *tree = new_tree();
    insert_any_keys(tree, 5);
    free_tree(tree);
}

/* From eight nodes on, a rotation can move a subtree. */
static void test_deep_rotations(enum side side)
{
    struct tree *tree = leaning_tree(7, side);
    insert_any_keys(tree, 2);
    free_tree(tree);
}

static void test_traversal(void)
{
    struct tree *tree = leaning_tree(4, RIGHT);
    struct node *node = minimum(tree->root);
    for (int seen = 1; seen < tree->size; seen++) {
        struct node *next = successor(node);
        assert(node->key < next->key);
        node = next;
    }
    assert(node == maximum(tree->root));
    assert(successor(node) == NULL);
    free_tree(tree);
}

static void test_removal(enum side side)
{
    struct tree *tree = leaning_tree(6, side);
    int key = __VERIFIER_nondet_int();
    int removed = erase(tree, key);
    assert(tree->size == 6 - removed);
    assert(find(tree, key) == NULL);
    check_tree(tree);
    free_tree(tree);
}

int main(void)
{
    test_small_trees();
    test_deep_rotations(LEFT);
    test_deep_rotations(RIGHT);
    test_traversal();
    test_removal(LEFT);
    test_removal(RIGHT);
    return 0;
}
