// Package sorts infers the sorts of terms by unification, for any notation.
package sorts

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/term"
)

// A Sort is a term.Sort that is still being inferred. Unification only ever writes to the
// nodes that are unknown or a collection, so all others can be shared.
type Sort struct {
	kind term.Kind
	args []*Sort
	link *Sort // what it has turned out to be
	// format is that of a floating sort.
	format ctype.Scalar
}

// The kinds that are not yet those of a term.
const (
	unknown term.Kind = 0
	// collection is a sequence or a multiset.
	collection term.Kind = 'c'
	// floating is a term of sort Int that holds a number's bits, on which the integers' operators would mean nothing.
	floating term.Kind = 'f'
)

// Some sorts that are known. Ints is that of a sequence of integers.
var (
	Int  = &Sort{kind: term.KindInt}
	Bool = &Sort{kind: term.KindBool}
	Ints = &Sort{kind: term.KindSeq, args: []*Sort{Int}}
)

// Unknown returns a sort that may turn out to be any.
func Unknown() *Sort { return &Sort{} }

// Of returns the sort of a kind with the given parts.
func Of(kind term.Kind, parts ...*Sort) *Sort { return &Sort{kind: kind, args: parts} }

// Collection returns a sort that may turn out to be a sequence or a multiset.
func Collection(element *Sort) *Sort { return Of(collection, element) }

// OfScalar returns the sort of a scalar's values.
func OfScalar(scalar ctype.Scalar) *Sort {
	if scalar.IsFloating() {
		return &Sort{kind: floating, format: scalar}
	}
	return Int
}

// Format returns the scalar of what is known by now to be a floating sort, and otherwise NoScalar.
func (s *Sort) Format() ctype.Scalar { return s.root().format }

// Closed returns the sort with all that is unknown settled, so that Unify never writes to it.
func (s *Sort) Closed() *Sort {
	switch s = s.root(); {
	case s.kind == unknown:
		return Int
	case len(s.args) == 0:
		return s
	}
	closed := &Sort{kind: s.kind}
	if s.kind == collection {
		closed.kind = term.KindSeq
	}
	for _, arg := range s.args {
		closed.args = append(closed.args, arg.Closed())
	}
	return closed
}

// Known returns the sort of a term.
func Known(known term.Sort) *Sort {
	switch known.Kind() {
	case term.KindInt:
		return Int
	case term.KindBool:
		return Bool
	case term.KindPair:
		first, second := known.Components()
		return Of(term.KindPair, Known(first), Known(second))
	default:
		return Of(known.Kind(), Known(known.Elem()))
	}
}

func (s *Sort) root() *Sort {
	for s.link != nil {
		s = s.link
	}
	return s
}

// Is reports whether the sort is known by now to have a kind.
func (s *Sort) Is(kind term.Kind) bool { return s.root().kind == kind }

// IsUnknown reports whether nothing is known of the sort yet.
func (s *Sort) IsUnknown() bool { return s.Is(unknown) }

func (s *Sort) contains(part *Sort) bool {
	s = s.root()
	return s == part || slices.ContainsFunc(s.args, func(arg *Sort) bool { return arg.contains(part) })
}

// Exceeds reports whether the sort has more than so many nodes as a tree, and looks at no more than that.
// All else here may take as long as the tree is large, which can be exponential in the text.
func (s *Sort) Exceeds(nodes int) bool { return s.spare(nodes) < 0 }

// spare returns what is left of a budget after one for each node, or a negative number.
func (s *Sort) spare(budget int) int {
	budget--
	for _, arg := range s.root().args {
		if budget >= 0 {
			budget = arg.spare(budget)
		}
	}
	return budget
}

// Unify makes two sorts one, and reports whether they can be. If not, it may have settled some parts.
func Unify(left, right *Sort) bool {
	left, right = left.root(), right.root()
	if right.kind == unknown || right.kind == collection && left.kind != unknown {
		left, right = right, left
	}
	switch {
	case left == right:
		return true
	case left.kind == unknown:
		if right.contains(left) {
			return false
		}
		left.link = right
		return true
	case left.format != right.format, left.kind != right.kind && (left.kind != collection || right.kind != term.KindSeq && right.kind != term.KindMSet):
		return false
	}
	for i := range left.args {
		if !Unify(left.args[i], right.args[i]) {
			return false
		}
	}
	if left.kind == collection {
		left.link = right
	}
	return true
}

// Instantiate returns the sorts of a signature with new nodes for the parts that are still open,
// so that each call may settle them its own way.
func Instantiate(signature []*Sort) []*Sort {
	copies := map[*Sort]*Sort{}
	instance := make([]*Sort, len(signature))
	for i, each := range signature {
		instance[i] = each.copied(copies)
	}
	return instance
}

func (s *Sort) copied(copies map[*Sort]*Sort) *Sort {
	s = s.root()
	if s.kind != unknown && len(s.args) == 0 {
		return s
	}
	if copies[s] == nil {
		fresh := &Sort{kind: s.kind}
		for _, arg := range s.args {
			fresh.args = append(fresh.args, arg.copied(copies))
		}
		copies[s] = fresh
	}
	return copies[s]
}

// Settled takes what is still unknown to be Int, and a collection to be a sequence.
func (s *Sort) Settled() term.Sort {
	switch s = s.root(); s.kind {
	case term.KindBool:
		return term.BoolSort
	case term.KindSeq, collection:
		return term.SeqOf(s.args[0].Settled())
	case term.KindMSet:
		return term.MSetOf(s.args[0].Settled())
	case term.KindTree:
		return term.TreeOf(s.args[0].Settled())
	case term.KindPair:
		return term.PairOf(s.args[0].Settled(), s.args[1].Settled())
	default:
		return term.IntSort
	}
}

// Described names the sort for a message, with its article.
func (s *Sort) Described() string {
	switch s.root().kind {
	case term.KindBool:
		return "a formula"
	case term.KindInt:
		return "an Int"
	case term.KindMSet:
		return "an " + s.name()
	case collection:
		return "a Seq or an MSet"
	default:
		return "a " + s.name()
	}
}

// name is that of the settled sort, with floating parts under the names of their C types.
func (s *Sort) name() string {
	if s = s.root(); s.kind == floating {
		return s.format.String()
	}
	name := s.Settled().String()
	if !s.hasFloating() {
		return name
	}
	parts := make([]string, len(s.args))
	for i, arg := range s.args {
		parts[i] = arg.name()
	}
	name, _, _ = strings.Cut(name, "(")
	return name + "(" + strings.Join(parts, ", ") + ")"
}

func (s *Sort) hasFloating() bool {
	return s.Is(floating) || slices.ContainsFunc(s.root().args, (*Sort).hasFloating)
}
