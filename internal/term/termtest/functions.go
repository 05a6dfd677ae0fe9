package termtest

import (
	"slices"

	"floyd/internal/term"
)

// The sorts of random expressions, besides Int and Bool.
var (
	Seq  = term.SeqOf(term.IntSort)
	MSet = term.MSetOf(term.IntSort)
	Tree = term.TreeOf(term.IntSort)
)

// Functions are definitions of each kind, with some true lemmas about them.
type Functions struct {
	Occurs   *term.Function // occurs(x, A): how often x is in A
	Height   *term.Function
	Mirror   *term.Function
	InOrder  *term.Function
	Triangle *term.Function // triangle(n) = 1 + ... + n
	Lemmas   []*term.Lemma
}

// NewFunctions defines the functions.
func NewFunctions() Functions {
	number, item := term.Var("n", 0, term.IntSort), term.Var("h", 0, term.IntSort)
	first, second := term.Var("A", 0, Seq), term.Var("B", 0, Seq)
	tree, left, right := term.Var("T", 0, Tree), term.Var("L", 0, Tree), term.Var("R", 0, Tree)
	fields, zero, one := []*term.Term{left, item, right}, term.Int(0), term.Int(1)
	f := Functions{
		Occurs:   term.NewFunction("occurs", []*term.Term{number, first}, term.IntSort),
		Height:   term.NewFunction("height", []*term.Term{tree}, term.IntSort),
		Mirror:   term.NewFunction("mirror", []*term.Term{tree}, Tree),
		InOrder:  term.NewFunction("inOrder", []*term.Term{tree}, Seq),
		Triangle: term.NewFunction("triangle", []*term.Term{number}, term.IntSort),
	}
	occurs := func(sequence *term.Term) *term.Term { return term.Apply(f.Occurs, number, sequence) }
	f.Occurs.DefineMatch(1, zero, []*term.Term{item, second}, term.Add(term.Ite(term.Eq(item, number), one, zero), occurs(second)))
	f.Height.DefineMatch(0, zero, fields, term.Add(one, term.Max(term.Apply(f.Height, left), term.Apply(f.Height, right))))
	f.Mirror.DefineMatch(0, tree, fields, term.Node(term.Apply(f.Mirror, right), item, term.Apply(f.Mirror, left)))
	f.InOrder.DefineMatch(0, term.Zero(Seq), fields,
		term.Concat(term.Apply(f.InOrder, left), term.SeqOfItems(term.IntSort, item), term.Apply(f.InOrder, right)))
	f.Triangle.DefineBody(term.Ite(term.Le(number, zero), zero, term.Add(number, term.Apply(f.Triangle, term.Sub(number, one)))))

	lemma := func(name string, statement *term.Term, params ...*term.Term) {
		f.Lemmas = append(f.Lemmas, &term.Lemma{Name: name, Params: params, Statement: statement})
	}
	mirrored := term.Apply(f.Mirror, tree)
	lemma("occurs_append", term.Eq(occurs(term.Concat(first, second)), term.Add(occurs(first), occurs(second))), number, first, second)
	lemma("occurs_rev", term.Eq(occurs(term.Rev(first)), occurs(first)), number, first)
	lemma("height_natural", term.Le(zero, term.Apply(f.Height, tree)), tree)
	lemma("mirror_twice", term.Eq(term.Apply(f.Mirror, mirrored), tree), tree)
	lemma("mirror_order", term.Eq(term.Apply(f.InOrder, mirrored), term.Rev(term.Apply(f.InOrder, tree))), tree)
	lemma("height_below_size", term.Le(term.Apply(f.Height, tree), term.Len(term.Apply(f.InOrder, tree))), tree)
	lemma("triangle_natural", term.Le(zero, term.Apply(f.Triangle, number)), number)
	return f
}

func height(tree Value) int {
	if len(tree.items) == 0 {
		return 0
	}
	return 1 + max(height(tree.items[0]), height(tree.items[2]))
}

func mirror(tree Value) Value {
	if len(tree.items) == 0 {
		return tree
	}
	return Value{items: []Value{mirror(tree.items[2]), tree.items[1], mirror(tree.items[0])}}
}

func inOrder(tree Value) []Value {
	if len(tree.items) == 0 {
		return nil
	}
	return slices.Concat(inOrder(tree.items[0]), tree.items[1:2], inOrder(tree.items[2]))
}
