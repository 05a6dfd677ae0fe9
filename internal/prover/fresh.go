package prover

import (
	"strconv"

	"floyd/internal/term"
)

// fresh returns the prover's own variable for one role in one term, such as the least element of
// a multiset. It is a Skolem function of that term: a role must always mean the same choice.
func fresh(role string, owner *term.Term, sort term.Sort) *term.Term {
	if sort.Kind() == term.KindPair {
		first, second := sort.Components()
		return term.Pair(fresh(role+".first", owner, first), fresh(role+".second", owner, second))
	}
	id := owner.ID()
	return term.Var(role+"#"+strconv.FormatUint(id.High, 36), -1-int(id.Low>>2), sort)
}

// nonEmptyShape returns what a sequence, multiset or tree is if it is not empty, with fresh
// variables for its fields. The smaller values of the same sort among them are its children.
func nonEmptyShape(subject *term.Term) (shape *term.Term, children []*term.Term) {
	sort := subject.Sort()
	item := fresh("item", subject, sort.Elem())
	if sort.Kind() == term.KindTree {
		left, right := fresh("left", subject, sort), fresh("right", subject, sort)
		return term.Node(left, item, right), []*term.Term{left, right}
	}
	rest := fresh("rest", subject, sort)
	if sort.Kind() == term.KindMSet {
		return term.Union(term.MSetOfItems(sort.Elem(), item), rest), []*term.Term{rest}
	}
	return term.Concat(sequenceOf(item), rest), []*term.Term{rest}
}

func sequenceOf(item *term.Term) *term.Term { return term.SeqOfItems(item.Sort(), item) }

func isEmpty(subject *term.Term) *term.Term { return term.Eq(subject, term.Zero(subject.Sort())) }

// isConstructed reports whether the root of a term that is not scalar is a constructor.
func isConstructed(t *term.Term) bool {
	switch t.Op() {
	case term.OpConcat, term.OpUnit, term.OpUnion, term.OpSingleton, term.OpLeaf, term.OpNode, term.OpPair:
		return true
	}
	return false
}

var (
	zero = term.Int(0)
	one  = term.Int(1)
)

// between says that low <= value < high.
func between(low, value, high *term.Term) *term.Term {
	return term.And(term.Le(low, value), term.Lt(value, high))
}
