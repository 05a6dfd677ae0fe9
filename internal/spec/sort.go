package spec

import (
	"maps"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A sort is a term.Sort that is still being inferred. Unification only ever writes to the
// nodes that are unknown or a collection, so all others can be shared.
type sort struct {
	kind term.Kind // 0 while it is unknown
	args []*sort
	link *sort // what it has turned out to be
}

// collection is the kind of a sort that is a sequence or a multiset.
const collection term.Kind = 'c'

// maxSortSize stops sorts that double in size with each equation.
const maxSortSize = 32

var (
	intSort  = &sort{kind: term.KindInt}
	boolSort = &sort{kind: term.KindBool}
	intsSort = &sort{kind: term.KindSeq, args: []*sort{intSort}}
)

func unknownSort() *sort { return &sort{} }

func sortOf(kind term.Kind, args ...*sort) *sort { return &sort{kind: kind, args: args} }

func knownSort(known term.Sort) *sort {
	switch known.Kind() {
	case term.KindInt:
		return intSort
	case term.KindBool:
		return boolSort
	case term.KindPair:
		first, second := known.Components()
		return sortOf(term.KindPair, knownSort(first), knownSort(second))
	default:
		return sortOf(known.Kind(), knownSort(known.Elem()))
	}
}

func (s *sort) root() *sort {
	for s.link != nil {
		s = s.link
	}
	return s
}

func (s *sort) is(kind term.Kind) bool { return s.root().kind == kind }

func (s *sort) contains(part *sort) bool {
	s = s.root()
	return s == part || slices.ContainsFunc(s.args, func(arg *sort) bool { return arg.contains(part) })
}

// spare returns what is left of a budget after one for each node, or a negative number.
func (s *sort) spare(budget int) int {
	budget--
	for _, arg := range s.root().args {
		if budget >= 0 {
			budget = arg.spare(budget)
		}
	}
	return budget
}

func unify(left, right *sort) bool {
	left, right = left.root(), right.root()
	if right.kind == 0 || right.kind == collection && left.kind != 0 {
		left, right = right, left
	}
	switch {
	case left == right:
		return true
	case left.kind == 0:
		if right.contains(left) {
			return false
		}
		left.link = right
		return true
	case left.kind != right.kind && (left.kind != collection || right.kind != term.KindSeq && right.kind != term.KindMSet):
		return false
	}
	for i := range left.args {
		if !unify(left.args[i], right.args[i]) {
			return false
		}
	}
	if left.kind == collection {
		left.link = right
	}
	return true
}

// copied returns the sort with new nodes for the parts that are still open.
func (s *sort) copied(copies map[*sort]*sort) *sort {
	s = s.root()
	if s.kind != 0 && s.args == nil {
		return s
	}
	if copies[s] == nil {
		fresh := &sort{kind: s.kind}
		for _, arg := range s.args {
			fresh.args = append(fresh.args, arg.copied(copies))
		}
		copies[s] = fresh
	}
	return copies[s]
}

// settled takes what is still unknown to be Int, and a collection to be a sequence.
func (s *sort) settled() term.Sort {
	switch s = s.root(); s.kind {
	case term.KindBool:
		return term.BoolSort
	case term.KindSeq, collection:
		return term.SeqOf(s.args[0].settled())
	case term.KindMSet:
		return term.MSetOf(s.args[0].settled())
	case term.KindTree:
		return term.TreeOf(s.args[0].settled())
	case term.KindPair:
		return term.PairOf(s.args[0].settled(), s.args[1].settled())
	default:
		return term.IntSort
	}
}

// described names the sort for a message.
func (s *sort) described() string {
	switch s.root().kind {
	case term.KindBool:
		return "a formula"
	case term.KindInt:
		return "an Int"
	case term.KindMSet:
		return "an " + s.settled().String()
	case collection:
		return "a Seq or an MSet"
	default:
		return "a " + s.settled().String()
	}
}

// settle is settled, for a sort that may have grown too large.
func (c *checker) settle(s *sort, site diag.Site) term.Sort {
	c.limitSort(s, site)
	return s.settled()
}

func (c *checker) limitSort(s *sort, site diag.Site) {
	if s.spare(maxSortSize) < 0 {
		c.failWith(diag.Limit, site, "this sort has more than %d parts", maxSortSize)
	}
}

// require makes the sort of an expression the wanted one.
func (c *checker) require(e *annotation.Expr, found, wanted *sort) {
	c.limitSort(found, e.Site)
	c.limitSort(wanted, e.Site)
	if unify(found, wanted) {
		return
	}
	if found.described() == wanted.described() || found.is(0) || wanted.is(0) {
		c.fail(e.Site, "'%s' would have to be a part of itself", e.Text())
	}
	hint := ""
	switch {
	case found.is(term.KindInt) && wanted.is(term.KindBool):
		hint = "; compare it, as in '" + e.Text() + " != 0'"
	case found.is(term.KindInt) && wanted.is(term.KindSeq):
		hint = "; a sequence of one item is written [" + e.Text() + "]"
	case found.is(term.KindSeq) && wanted.is(term.KindMSet):
		hint = "; seq2mset converts it"
	}
	c.fail(e.Site, "'%s' is %s, but %s is needed here%s", e.Text(), found.described(), wanted.described(), hint)
}

var sortForms = map[string]struct {
	kind  term.Kind
	arity int
}{
	"Int": {term.KindInt, 0}, "Bool": {term.KindBool, 0}, "ListItem": {term.KindSeq, 0},
	"Seq": {term.KindSeq, 1}, "MSet": {term.KindMSet, 1}, "Tree": {term.KindTree, 1}, "Pair": {term.KindPair, 2},
}

// writtenSort checks a sort. A nil one, and the element sorts that are left out, are unknown.
func (c *checker) writtenSort(written *annotation.Sort) *sort {
	if written == nil {
		return unknownSort()
	}
	found, known := sortForms[written.Name]
	switch {
	case !known:
		hint := diag.Suggest(written.Name, maps.Keys(sortForms))
		if hint == "" {
			hint = "; the sorts are Int, Bool, Seq, MSet, Tree, Pair and ListItem"
		}
		c.fail(written.Site, "unknown sort '%s'%s", written.Name, hint)
	case written.Args != nil && len(written.Args) != found.arity:
		c.fail(written.Site, "%s takes %s, not %d", written.Name, counted(found.arity, "sort"), len(written.Args))
	case written.Name == "ListItem":
		return intsSort
	}
	checked := sortOf(found.kind)
	for i := range found.arity {
		if written.Args == nil {
			checked.args = append(checked.args, unknownSort())
		} else {
			checked.args = append(checked.args, c.writtenSort(written.Args[i]))
		}
	}
	return checked
}
