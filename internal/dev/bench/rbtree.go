package main

import (
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"floyd"
)

//go:embed testdata/rbtree.c
var treeSource string

// A treeVersion is one of the paper's later versions of the red-black tree, as an edit of the first.
type treeVersion struct {
	name    string
	edit    func(string) string
	verdict floyd.Verdict
	// paper and goal are speed-ups, or zero for none.
	paper, goal float64
}

var treeVersions = []treeVersion{
	{"v1, rotations merged", mergeRotations, floyd.Verified, 1.41, 3},
	{"v2, recursive minimum", recurseInMinimum, floyd.Verified, 28.55, 30},
	{"v3, a return missing", dropReturn, floyd.Failed, 0, 0},
	{"v4, equal keys mishandled", admitEqualKeys, floyd.Failed, 0, 0},
}

// firstTree inserts fewer keys in a quick run.
func (b *bench) firstTree() string {
	if b.quick {
		return strings.NewReplacer("keys(tree, 5)", "keys(tree, 3)", "keys(tree, 2)", "keys(tree, 0)").Replace(treeSource)
	}
	return treeSource
}

// redBlackTree is MB6.
func (b *bench) redBlackTree() (*figures, error) {
	first := b.firstTree()
	found := headed("version", "verdict", "clean", "incremental", "speed-up", "the paper's")
	for _, version := range treeVersions {
		compared, err := b.compare(1, oneFile(first), oneFile(version.edit(first)))
		if err == nil {
			err = expect(compared.report, version.verdict)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", version.name, err)
		}
		paper := ""
		if version.paper > 0 {
			paper = fmt.Sprint(version.paper, "x")
			found.atLeast("MB6: speed-up of "+version.name, version.goal, compared.speedUp(), times)
		}
		found.row(slices.Concat([]string{version.name, string(version.verdict)}, compared.cells(), []string{paper})...)
		found.bars = append(found.bars, bar{"MB6 " + version.name, compared.speedUp(), version.paper})
	}
	return found, nil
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
