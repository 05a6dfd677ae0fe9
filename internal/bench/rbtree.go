package main

import (
	_ "embed"
	"regexp"
	"strings"

	"floyd"
)

//go:embed testdata/rbtree.c
var redBlackTree string

// A treeVersion is one of the paper's later versions of the red-black tree, as an edit of the first.
type treeVersion struct {
	name    string
	edit    func(string) string
	verdict floyd.Verdict
}

var treeVersions = []treeVersion{
	{"v1, rotations merged", mergeRotations, floyd.Verified},
	{"v2, recursive minimum", recurseInMinimum, floyd.Verified},
	{"v3, a return missing", dropReturn, floyd.Failed},
	{"v4, equal keys mishandled", admitEqualKeys, floyd.Failed},
}

func mergeRotations(text string) string {
	const rotate = `static void rotate(struct tree *tree, struct node *node, enum side side)
{
    struct node *pivot = side == LEFT ? node->right : node->left;
    struct node *inner = side == LEFT ? pivot->left : pivot->right;
    if (inner != NULL) {
        inner->parent = node;
    }
    replace(tree, node, pivot);
    if (side == LEFT) {
        node->right = inner;
        pivot->left = node;
    } else {
        node->left = inner;
        pivot->right = node;
    }
    node->parent = pivot;
}

`
	text = text[:strings.Index(text, "static void rotate_left")] + rotate + text[strings.Index(text, "/* Insertion */"):]
	text = regexp.MustCompile(`rotate_left\((.*)\)`).ReplaceAllString(text, "rotate($1, LEFT)")
	return regexp.MustCompile(`rotate_right\((.*)\)`).ReplaceAllString(text, "rotate($1, RIGHT)")
}

func recurseInMinimum(text string) string {
	return strings.Replace(text,
		"while (node->left != NULL) {\n        node = node->left;",
		"if (node->left != NULL) {\n        return minimum(node->left);", 1)
}

// dropReturn makes blacken_child colour both children.
func dropReturn(text string) string {
	return strings.Replace(text, "node->left->color = BLACK;\n        return;", "node->left->color = BLACK;", 1)
}

func admitEqualKeys(text string) string {
	return strings.Replace(text, "        if (key == node->key) {\n            return 0;\n        }\n", "", 1)
}
