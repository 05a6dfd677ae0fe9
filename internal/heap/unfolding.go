package heap

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// unfoldingFor returns the split that may lay bare the memory at an address, or nil.
func (s *State) unfoldingFor(address Value, how effort) *Split {
	if len(s.instances) == 0 {
		return nil
	}
	spellings := s.spellings(address)
	var others []*instance
	for _, held := range s.instances {
		if steps := s.world.shapeOf(held.pattern).recursion; steps == nil || steps.stride <= 0 {
			others = append(others, held)
			continue
		}
		at := slices.IndexFunc(spellings, func(spelling Value) bool { return s.sharesPointer(spelling, held) })
		if at < 0 || !s.world.isRow(held.pattern) {
			others = append(others, held)
		} else if split := s.openingOfRow(held, spellings[at]); split != nil {
			return split
		}
	}
	anySpelling := func(fits func(spelling, root Value) bool) *Split {
		return s.unfoldingAt(others, func(root *term.Term) bool {
			return slices.ContainsFunc(spellings, func(spelling Value) bool { return fits(spelling, ValueOf(root)) })
		})
	}
	// Where several instances lie in one object, the address most likely belongs to the one just before it.
	if split := anySpelling(isJustAfter); split != nil {
		return split
	}
	if split := anySpelling(havePointerInCommon); split != nil || how == bySpelling {
		return split
	}
	pointers := pointerAtoms(address)
	if address.Base != nil && address.Base.Op() == term.OpAdd {
		pointers = append(pointers, address.Term())
	}
	return s.unfoldingAt(others, func(root *term.Term) bool {
		return slices.ContainsFunc(pointers, func(atom *term.Term) bool {
			// On an infeasible path everything follows, and the unfolding would never end.
			return s.Glance(term.Eq(atom, root)) && !s.Glance(term.Ne(atom, root))
		})
	})
}

func isJustAfter(address, root Value) bool {
	return root.Base != nil && sameTerm(address.Base, root.Base) && address.Offset >= root.Offset
}

func havePointerInCommon(one, other Value) bool {
	atoms := pointerAtoms(other)
	return slices.ContainsFunc(pointerAtoms(one), func(atom *term.Term) bool { return indexOf(atoms, atom) >= 0 })
}

// sharesPointer reports whether an address is written with the pointer that an instance starts from.
func (s *State) sharesPointer(address Value, held *instance) bool {
	anchor := ValueOf(bindFormals(held.pattern, held.values).Apply(s.world.shapeOf(held.pattern).anchor))
	base := s.baseOf(anchor)
	return base != nil && indexOf(pointerAtoms(address), base) >= 0
}

// unfoldingAt returns the unfolding of an instance that starts, or else ends, at a wanted root.
// Of those that start in one object it takes the last.
func (s *State) unfoldingAt(instances []*instance, wanted func(root *term.Term) bool) *Split {
	var best *instance
	var start Value
	for _, held := range instances {
		for _, index := range s.world.shapeOf(held.pattern).roots {
			root := ValueOf(held.values[index])
			if (best == nil || isJustAfter(root, start) && !root.Same(start)) && wanted(held.values[index]) {
				best, start = held, root
			}
		}
	}
	if best != nil {
		return &Split{instance: best}
	}
	for _, held := range instances {
		if chain := s.world.shapeOf(held.pattern).chain; chain != nil && chain.last >= 0 && wanted(held.values[chain.last]) {
			return &Split{instance: held, fromEnd: true}
		}
	}
	return nil
}

// hidingFactsOf returns the unfoldings that may tell more about the variables of a formula.
func (s *State) hidingFactsOf(formula *term.Term) []*Split {
	var variables []*term.Term
	term.EachVar(formula, func(variable *term.Term) { variables = append(variables, variable) })
	var splits []*Split
	for _, held := range s.instances {
		if hidesFacts(held.pattern) && slices.ContainsFunc(held.values, func(value *term.Term) bool { return containsAny(value, variables) }) {
			splits = append(splits, &Split{instance: held})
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
