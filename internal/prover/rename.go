package prover

import (
	"cmp"
	"context"
	"slices"

	"floyd/internal/term"
)

// Queries that differ only in the names of their variables are one query. Its variables are
// numbered in the order in which they turn up. It is that form which is solved, and not only
// looked up, so an answer cannot depend on which of the queries came first.

// A variable is a term's variable, with what the index knows of it.
type variable struct {
	*term.Term
	mentions []int // the positions of the facts that mention it, rising
	visit    int   // the last visit that reached it
	number   int   // in that visit
}

// An indexedFormula lists its variables, oldest first. Unlike the order of a term's operands,
// that order survives a shift of the executor's serials.
type indexedFormula struct {
	formula   *term.Term
	variables []*variable
	shape     *term.Term // formula with those variables numbered, once it is needed
}

func (x *factIndex) indexed(formula *term.Term) *indexedFormula {
	if known := x.known[formula.ID()]; known != nil {
		return known
	}
	if x.known == nil || len(x.known) == maxIndexed {
		x.known = map[term.ID]*indexedFormula{}
	}
	result := &indexedFormula{formula: formula}
	x.known[formula.ID()] = result
	if isTangled(formula) {
		if x.tangles == nil || len(x.tangles) > maxTangles {
			x.tangles = map[term.ID][]*variable{}
		}
		result.variables = slices.Clone(x.variablesOfTangle(formula))
	} else {
		term.EachVar(formula, func(found *term.Term) { result.variables = append(result.variables, x.variable(found)) })
	}
	slices.SortStableFunc(result.variables, func(left, right *variable) int {
		return cmp.Or(cmp.Compare(left.Serial(), right.Serial()), cmp.Compare(left.Name(), right.Name()))
	})
	if result.variables == nil {
		result.variables = []*variable{x.noVariable()}
	}
	return result
}

// variablesOfTangle remembers those of each subterm, since the next fact about a cipher's state holds nearly all of the last.
func (x *factIndex) variablesOfTangle(t *term.Term) []*variable {
	if t.Op() == term.OpVar {
		return []*variable{x.variable(t)}
	}
	found, isKnown := x.tangles[t.ID()]
	if isKnown || t.VariableBits() == 0 {
		return found
	}
	for _, arg := range t.Args() {
		found = unionOf(found, x.variablesOfTangle(arg))
	}
	x.tangles[t.ID()] = found
	return found
}

// unionOf takes lists in the order of their fingerprints. It returns the longer itself if that holds the other.
func unionOf(first, second []*variable) []*variable {
	if len(first) < len(second) {
		first, second = second, first
	}
	for _, each := range second {
		if at, isThere := slices.BinarySearchFunc(first, each, func(left, right *variable) int { return term.Compare(left.Term, right.Term) }); !isThere {
			first = slices.Concat(first[:at], []*variable{each}, first[at:])
		}
	}
	return first
}

// noVariable stands in for the variables of a formula that has none. Such facts are in every slice.
func (x *factIndex) noVariable() *variable { return x.variable(term.True) }

func (x *factIndex) variable(t *term.Term) *variable {
	found := x.variables[t.ID()]
	if found == nil {
		found = &variable{Term: t}
		x.variables[t.ID()] = found
	}
	return found
}

type numbering struct {
	number int
	sort   term.Sort
}

func (x *factIndex) numbered(number int, sort term.Sort) *term.Term {
	found := x.numberings[numbering{number, sort}]
	if found == nil {
		found = term.Var("#", -1-number, sort)
		x.numberings[numbering{number, sort}] = found
	}
	return found
}

func (x *factIndex) shapeOf(f *indexedFormula) *term.Term {
	if f.shape == nil {
		for i, each := range f.variables {
			each.number = i
		}
		f.shape = term.Substitute(f.formula, func(t *term.Term) *term.Term { return x.numbered(x.variable(t).number, t.Sort()) })
	}
	return f.shape
}

// identify numbers the variables of a query, and returns the fingerprint of its renamed form
// without building that.
func (x *factIndex) identify(ctx context.Context, query []*indexedFormula) term.ID {
	for _, each := range query {
		poll(ctx)
		x.shapeOf(each)
	}
	x.visit++
	parts, count := x.scratch[:0], 0
	for _, each := range query {
		parts = append(parts, each.shape)
		for _, v := range each.variables {
			if v.visit != x.visit {
				v.visit, v.number = x.visit, count
				count++
			}
			parts = append(parts, x.numbered(v.number, term.IntSort))
		}
	}
	x.scratch = parts
	return term.Fingerprint(parts...)
}

// renamed builds the query that was identified last, with its applications unfolded in full.
func (x *factIndex) renamed(ctx context.Context, query []*indexedFormula) []*term.Term {
	formulas := make([]*term.Term, len(query))
	for i, each := range query {
		poll(ctx)
		formulas[i] = term.Substitute(term.Resume(each.shape), func(t *term.Term) *term.Term {
			if local := -1 - t.Serial(); local >= 0 {
				return x.numbered(each.variables[local].number, t.Sort())
			}
			return nil // it came out of a function's definition
		})
	}
	return formulas
}
