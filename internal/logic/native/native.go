// Package native lists the functions and constants that terms have without a definition, with their sorts.
package native

import (
	"iter"
	"maps"
	"strings"

	"floyd/internal/logic/sorts"
	"floyd/internal/term"
)

// A Function is native to terms. A constant is one with no parameter.
type Function struct {
	// signature has the sort of each parameter, then that of the result.
	signature []scheme
	apply     func(result term.Sort, args []*term.Term) *term.Term
}

// A scheme is a sort over the element sorts a and b, which are the same throughout one signature.
type scheme uint8

const (
	integer scheme = iota
	truth
	a
	b
	pair
	seq
	mset
	tree
	collection
	integerSeq
	integerCollection
)

func (s scheme) over(first, second *sorts.Sort) *sorts.Sort {
	switch s {
	case integer:
		return sorts.Int
	case truth:
		return sorts.Bool
	case a:
		return first
	case b:
		return second
	case pair:
		return sorts.Of(term.KindPair, first, second)
	case seq:
		return sorts.Of(term.KindSeq, first)
	case mset:
		return sorts.Of(term.KindMSet, first)
	case tree:
		return sorts.Of(term.KindTree, first)
	case collection:
		return sorts.Collection(first)
	case integerSeq:
		return sorts.Ints
	default:
		return sorts.Collection(sorts.Int)
	}
}

func (s scheme) String() string {
	return [...]string{
		integer: "Int", truth: "Bool", a: "a", b: "b", pair: "Pair(a, b)", seq: "Seq(a)", mset: "MSet(a)", tree: "Tree(a)",
		collection: "Seq(a) or MSet(a)", integerSeq: "Seq(Int)", integerCollection: "Seq(Int) or MSet(Int)",
	}[s]
}

// Sorts returns the sorts of one call. Its element sorts are still unknown.
func (f *Function) Sorts() (params []*sorts.Sort, result *sorts.Sort) {
	first, second, arity := sorts.Unknown(), sorts.Unknown(), len(f.signature)-1
	params = make([]*sorts.Sort, arity)
	for i := range params {
		params[i] = f.signature[i].over(first, second)
	}
	return params, f.signature[arity].over(first, second)
}

// Apply builds a call whose sorts fit.
func (f *Function) Apply(result term.Sort, args []*term.Term) *term.Term {
	return f.apply(result, args)
}

// String returns the signature, as in "(Seq(a)) : Int".
func (f *Function) String() string {
	names := make([]string, len(f.signature))
	for i, each := range f.signature {
		names[i] = each.String()
	}
	arity := len(names) - 1
	return "(" + strings.Join(names[:arity], ", ") + ") : " + names[arity]
}

// Lookup returns the function that has a name, or nil.
func Lookup(name string) *Function { return functions[name] }

// Names yields the names of the functions, in no fixed order.
func Names() iter.Seq[string] { return maps.Keys(functions) }

// Constant returns the empty sequence, multiset or tree that has a name, or nil.
func Constant(name string) *Function {
	var sort scheme
	switch name {
	case "epsilon":
		sort = seq
	case "empty":
		sort = mset
	case "leaf", "upsilon":
		sort = tree
	default:
		return nil
	}
	return &Function{[]scheme{sort}, func(result term.Sort, _ []*term.Term) *term.Term { return term.Zero(result) }}
}
