package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// DropEmpty removes the instances that can own nothing, since their first or last node is null
// or is owned otherwise, and adds what follows from that.
func (t *theory) DropEmpty(s *memory.State) {
	for _, held := range s.Instances() {
		known := t.shapeOf(held.Pattern)
		if known.anchor == nil || known.isWrapper {
			continue
		}
		formals := held.Formals()
		isVacated := func(anchor *term.Term) bool {
			return anchor != nil && slices.ContainsFunc(s.Aliases(symbolic.ValueOf(formals.Apply(anchor))), func(address symbolic.Value) bool {
				return address.Same(symbolic.Constant(symbolic.ValueOf(anchor).Offset)) || s.OwnsAlone(address)
			})
		}
		if s.PlainlyNot(formals.Apply(known.occupied)) || isVacated(known.anchor) || isVacated(known.lastAnchor) {
			s.RemoveInstance(held)
			s.Assume(formals.Apply(known.vacant))
		}
	}
}

// Owned returns a byte of an instance's first node and of its last, or empty spans if it is vacant.
func (t *theory) Owned(held *memory.Instance) (spans []memory.Span) {
	known := t.shapeOf(held.Pattern)
	if known.anchor == nil {
		return nil
	}
	formals := held.Formals()
	for _, address := range [...]*term.Term{known.anchor, known.lastAnchor} {
		if address != nil {
			anchor := symbolic.ValueOf(formals.Apply(address))
			spans = append(spans, memory.Span{From: anchor, To: symbolic.Choose(formals.Apply(known.vacant), anchor, anchor.Plus(symbolic.Constant(1)))})
		}
	}
	return spans
}

// Extent returns the span from an instance's anchor over the steps that it is known to have.
func (t *theory) Extent(s *memory.State, held *memory.Instance, address symbolic.Value) (extent memory.Span, condition *term.Term) {
	known := t.shapeOf(held.Pattern)
	if known.anchor == nil || !slices.ContainsFunc(s.Aliases(address), func(alias symbolic.Value) bool { return sharesPointer(s, alias, held) }) {
		return memory.Span{}, nil
	}
	formals := held.Formals()
	first := symbolic.ValueOf(formals.Apply(known.anchor))
	last := first
	if length := t.stepsAtLeast(held.Pattern); length != nil {
		last = first.Plus(symbolic.ValueOf(formals.Apply(length)).Times(symbolic.Constant(known.recursion.stride)))
	}
	return memory.Span{From: first, To: last}, term.Not(formals.Apply(known.vacant))
}

// stepsAtLeast returns a term that is at most the number of an instance's steps, if each lies one stride after the last.
func (t *theory) stepsAtLeast(pattern *logic.Pattern) *term.Term {
	known := t.shapeOf(pattern)
	if known.recursion == nil || known.recursion.stride <= 0 {
		return nil
	}
	length := known.recursion.length(pattern)
	isCounted := func(s *memory.State, each logic.Case) bool {
		bindings := assumeFacts(s, each.Facts, s.Close(nil, pattern.Formals()...))
		claim := term.Le(bindings.Apply(length), term.Int(int64(min(len(each.Heap), 1))))
		for _, atom := range recursiveAtoms(pattern, each) {
			bindings = s.Close(bindings, atom.Terms()...)
			rest := pattern.Bind(bindings.ApplyAll(atom.Terms()))
			claim = term.And(term.Le(bindings.Apply(length), term.Add(rest.Apply(length), term.Int(1))),
				term.Eq(rest.Apply(known.anchor), term.Add(bindings.Apply(known.anchor), term.Int(known.recursion.stride))))
		}
		return s.Proves(claim)
	}
	if length == nil || !known.isCounted.holds(t, func(s *memory.State) bool {
		return !slices.ContainsFunc(pattern.Cases, func(each logic.Case) bool { return !isCounted(s.Clone(), each) })
	}) {
		return nil
	}
	return length
}
