package entail

import (
	"slices"

	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A shape is what can be told about a pattern's instances without unfolding them.
// Its formulas are over the pattern's own variables.
type shape struct {
	// roots are the parameters that point to memory of some case.
	roots []int
	// implied holds of every instance, and occupied of every one that may own memory.
	implied, occupied *term.Term
	// anchor is the address of a byte that an instance owns unless it is vacant, or nil.
	anchor, vacant *term.Term
	// lastAnchor is the same byte of the last node, for a chain that names it, and otherwise nil.
	lastAnchor *term.Term
	// invariant is the part of implied that took an induction.
	invariant *term.Term
	isWrapper bool
	chain     *chain
	recursion *recursion
	canBeCut  lazyProof
	isCounted lazyProof
	realigned *logic.Pattern
}

// avoided returns the parameter that the nodes of a chain must all differ from, or -1.
func (known *shape) avoided() int {
	if known.chain == nil {
		return -1
	}
	return known.chain.avoided
}

func (t *theory) shapeOf(pattern *logic.Pattern) *shape {
	if known := t.shapes[pattern]; known != nil {
		return known
	}
	// A recursive use of the pattern sees the shape while it still says nothing.
	made := &shape{implied: term.True, occupied: term.True, invariant: term.True}
	if t.shapes == nil {
		t.shapes = map[*logic.Pattern]*shape{}
	}
	t.shapes[pattern] = made

	var vacant, occupied []*term.Term
	for _, each := range pattern.Cases {
		t.addRoots(made, pattern, each)
		if len(each.Heap) == 0 {
			vacant = append(vacant, impliedBy(each))
		} else {
			occupied = append(occupied, impliedBy(each))
		}
	}
	made.vacant, made.occupied = term.Or(vacant...), term.Or(occupied...)
	made.anchor = anchorOf(pattern)
	made.isWrapper = len(pattern.Cases) == 1 && !mentions(pattern.Cases[0], pattern, map[key.Key]bool{})
	made.chain = chainOf(pattern, made.anchor)
	if chain := made.chain; chain != nil && chain.last >= 0 {
		last := pattern.Params[chain.last]
		made.lastAnchor = (*logic.Bindings)(nil).With(pattern.Params[chain.node], last).Apply(made.anchor)
		made.occupied = term.And(made.occupied, term.Ne(last, term.Int(0)))
	}
	made.implied = term.Or(made.vacant, made.occupied)
	if made.recursion = recursionOf(pattern, made.anchor); made.recursion != nil {
		made.invariant = t.invariantOf(pattern, made)
		made.implied = term.And(made.implied, made.invariant)
	}
	return made
}

func (t *theory) addRoots(made *shape, pattern *logic.Pattern, each logic.Case) {
	for _, atom := range each.Heap {
		addresses := []*term.Term{atom.Address}
		if atom.Kind == logic.Instance {
			addresses = nil
			for _, root := range t.shapeOf(atom.Pattern).roots {
				addresses = append(addresses, atom.Args[root])
			}
		}
		for _, address := range addresses {
			for _, base := range symbolic.Pointers(symbolic.ValueOf(address)) {
				if at := indexOf(pattern.Params, base); at >= 0 && !slices.Contains(made.roots, at) {
					made.roots = append(made.roots, at)
				}
			}
		}
	}
}

// impliedBy returns what a case implies about the pattern's own variables.
func impliedBy(each logic.Case) *term.Term {
	isOuter := func(t *term.Term) bool { return !containsAny(t, each.Existential) }
	var implied []*term.Term
	for _, atom := range each.Heap {
		if atom.Kind != logic.Cell && atom.Kind != logic.Block {
			continue
		}
		if base := symbolic.ValueOf(atom.Address).Base; base != nil && base.Op() == term.OpVar && isOuter(base) {
			implied = append(implied, term.Ne(base, term.Int(0)))
		}
	}
	for _, conjunct := range conjunctsOf(each.Facts) {
		if isOuter(conjunct) {
			implied = append(implied, conjunct)
			continue
		}
		if conjunct.Op() != term.OpEq || conjunct.Args()[0].Sort().IsScalar() {
			continue
		}
		for i, side := range conjunct.Args() {
			if nothing := term.Zero(side.Sort()); isOuter(side) && term.Eq(conjunct.Args()[1-i], nothing).IsFalse() {
				implied = append(implied, term.Ne(side, nothing))
			}
		}
	}
	return term.And(implied...)
}

// anchorOf returns the address of a cell that every case with memory has, or nil.
func anchorOf(pattern *logic.Pattern) *term.Term {
	var anchor *term.Term
	for _, each := range pattern.Cases {
		at := slices.IndexFunc(each.Heap, func(atom logic.Atom) bool {
			return atom.Kind == logic.Cell && !containsAny(atom.Address, each.Existential) &&
				(anchor == nil || term.Same(anchor, atom.Address))
		})
		if at >= 0 {
			anchor = each.Heap[at].Address
		} else if len(each.Heap) > 0 {
			return nil
		}
	}
	return anchor
}

// mentions reports whether unfolding a case can lead to the pattern.
func mentions(each logic.Case, pattern *logic.Pattern, seen map[key.Key]bool) bool {
	return slices.ContainsFunc(each.Heap, func(atom logic.Atom) bool {
		if atom.Kind != logic.Instance || seen[atom.Pattern.Key] {
			return false
		}
		seen[atom.Pattern.Key] = true
		return atom.Pattern.Key == pattern.Key ||
			slices.ContainsFunc(atom.Pattern.Cases, func(inner logic.Case) bool { return mentions(inner, pattern, seen) })
	})
}

func conjunctsOf(facts []logic.Fact) []*term.Term {
	var conjuncts []*term.Term
	for _, fact := range facts {
		conjuncts = append(conjuncts, term.Conjuncts(fact.Formula)...)
	}
	return conjuncts
}

func indexOf(terms []*term.Term, wanted *term.Term) int {
	return slices.IndexFunc(terms, func(t *term.Term) bool { return term.Same(t, wanted) })
}

func containsAny(t *term.Term, parts []*term.Term) bool {
	return slices.ContainsFunc(parts, func(part *term.Term) bool { return term.Contains(t, part) })
}
