package entail

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An unfolding is the rule that tells an instance's cases apart, by its first step or by its last.
type unfolding struct {
	held    *memory.Instance
	fromEnd bool
}

func (u unfolding) Cases(s *memory.State) []*memory.State { return unfold(s, u.held, u.fromEnd) }

func (u unfolding) split() *memory.Split { return &memory.Split{Rule: u, IsSure: u.held.IsWrapper()} }

// unfold replaces an instance by each of its cases in turn. It uses s up.
//
//	P(x)(A)  ⇒  ∨ case: ∃ locals. heap(case) ∧ facts(case)
func unfold(s *memory.State, held *memory.Instance, fromEnd bool) []*memory.State {
	s.RemoveInstance(held)
	if held.Opened != nil {
		addAtoms(s, held.Pattern.Cases[0].Heap, held.Opened, held.Permission)
		return []*memory.State{s}
	}
	cases := held.Pattern.Cases
	if fromEnd {
		cases = shapeOf(s, held.Pattern).chain.backward
	}
	formals := held.Formals()
	var states []*memory.State
	for _, each := range cases {
		next := s.Clone()
		addAtoms(next, each.Heap, assumeFacts(next, each.Facts, formals), held.Permission)
		if !next.Impossible() {
			states = append(states, next)
		}
	}
	return states
}

// NextUnfolding returns the unfolding of an instance, or nil if the state holds plain memory alone.
func NextUnfolding(s *memory.State) *memory.Split {
	if len(s.Instances()) == 0 {
		return nil
	}
	return unfolding{held: s.Instances()[0]}.split()
}

// SureOpening returns the unfolding of a pattern with one case, or nil.
func (*theory) SureOpening(s *memory.State) *memory.Split {
	if at := slices.IndexFunc(s.Instances(), (*memory.Instance).IsWrapper); at >= 0 {
		return unfolding{held: s.Instances()[at]}.split()
	}
	return nil
}

// Opening returns the split that may lay bare the memory at an address, or nil.
func (t *theory) Opening(s *memory.State, address symbolic.Value, how memory.Effort) *memory.Split {
	if len(s.Instances()) == 0 {
		return nil
	}
	aliases := s.Aliases(address)
	var others []*memory.Instance
	for _, held := range s.Instances() {
		if steps := t.shapeOf(held.Pattern).recursion; steps == nil || steps.stride <= 0 {
			others = append(others, held)
			continue
		}
		at := slices.IndexFunc(aliases, func(alias symbolic.Value) bool { return sharesPointer(s, alias, held) })
		if at < 0 || !t.isRow(held.Pattern) {
			others = append(others, held)
		} else if split := openingOfRow(s, held, aliases[at]); split != nil {
			return split
		}
	}
	anyAlias := func(fits func(alias, root symbolic.Value) bool) *memory.Split {
		return unfoldingAt(s, others, func(root *term.Term) bool {
			return slices.ContainsFunc(aliases, func(alias symbolic.Value) bool { return fits(alias, symbolic.ValueOf(root)) })
		})
	}
	// Where several instances lie in one object, the address most likely belongs to the one just before it.
	if split := anyAlias(isJustAfter); split != nil {
		return split
	}
	if split := anyAlias(symbolic.HavePointerInCommon); split != nil || how == memory.ByForm {
		return split
	}
	pointers := symbolic.Pointers(address)
	if address.Base != nil && address.Base.Op() == term.OpAdd {
		pointers = append(pointers, address.Term())
	}
	return unfoldingAt(s, others, func(root *term.Term) bool {
		return slices.ContainsFunc(pointers, func(atom *term.Term) bool {
			// On an infeasible path everything follows, and the unfolding would never end.
			return s.Glance(term.Eq(atom, root)) && !s.Glance(term.Ne(atom, root))
		})
	})
}

func isJustAfter(address, root symbolic.Value) bool {
	return root.Base != nil && term.Same(address.Base, root.Base) && address.Offset >= root.Offset
}

// sharesPointer reports whether an address is written with the pointer that an instance starts from.
func sharesPointer(s *memory.State, address symbolic.Value, held *memory.Instance) bool {
	anchor := symbolic.ValueOf(held.Formals().Apply(shapeOf(s, held.Pattern).anchor))
	base := s.BaseOf(anchor)
	return base != nil && address.HasPointer(base)
}

// unfoldingAt returns the unfolding of an instance that starts, or else ends, at a wanted root.
// Of those that start in one object it takes the last.
func unfoldingAt(s *memory.State, instances []*memory.Instance, wanted func(root *term.Term) bool) *memory.Split {
	var best *memory.Instance
	var start symbolic.Value
	for _, held := range instances {
		for _, index := range shapeOf(s, held.Pattern).roots {
			root := symbolic.ValueOf(held.Values[index])
			if (best == nil || isJustAfter(root, start) && !root.Same(start)) && wanted(held.Values[index]) {
				best, start = held, root
			}
		}
	}
	if best != nil {
		return unfolding{held: best}.split()
	}
	for _, held := range instances {
		if chain := shapeOf(s, held.Pattern).chain; chain != nil && chain.last >= 0 && wanted(held.Values[chain.last]) {
			return unfolding{held: held, fromEnd: true}.split()
		}
	}
	return nil
}

// hidingFactsOf returns the unfoldings that may tell more about the variables of a formula.
func hidingFactsOf(s *memory.State, formula *term.Term) []*memory.Split {
	var variables []*term.Term
	term.EachVar(formula, func(variable *term.Term) { variables = append(variables, variable) })
	var splits []*memory.Split
	for _, held := range s.Instances() {
		if hidesFacts(held.Pattern) && slices.ContainsFunc(held.Values, func(value *term.Term) bool { return containsAny(value, variables) }) {
			splits = append(splits, unfolding{held: held}.split())
		}
	}
	return splits
}

// hidesFacts reports whether unfolding a pattern can tell more than the form of its contents.
func hidesFacts(pattern *logic.Pattern) bool {
	return slices.ContainsFunc(pattern.Cases, func(each logic.Case) bool {
		return hasConditions(each) || len(each.Heap) > 0 && len(recursiveAtoms(pattern, each)) == 0
	})
}
