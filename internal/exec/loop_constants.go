package exec

import (
	"slices"

	"floyd/internal/heap"
	"floyd/internal/ir"
	"floyd/internal/logic"
)

// constantAtoms marks the plain atoms of an invariant that describe the same read-only object in every iteration.
// The state keeps that memory, and the atoms only name what it holds.
func constantAtoms(a *activation, p *path, loop *ir.Loop, bindings *heap.Bindings) []bool {
	invariant := a.function.Invariant(loop)
	kept := make([]bool, len(invariant.Heap))
	for i, atom := range invariant.Heap {
		isSteadyStart := func(reading logic.Reading) bool {
			switch reading.Kind {
			case logic.GlobalAddress, logic.LocalAddress, logic.EntryValue:
			case logic.CurrentValue:
				if variable := a.function.Body.Variables[reading.Slot]; variable.InMemory || slices.Contains(loop.Written, variable) {
					return false
				}
			default:
				return false
			}
			return heap.StartsFrom(atom.Address, reading.Variable) && p.IsReadOnly(logic.Atom{Address: reading.Variable}, bindings)
		}
		kept[i] = (atom.Kind == logic.Cell || atom.Kind == logic.Array) && slices.ContainsFunc(invariant.Readings, isSteadyStart)
	}
	return kept
}

// produceInvariant adds an invariant's facts and memory, but no second copy of what the state has kept.
func produceInvariant(a *activation, p *path, loop *ir.Loop, bindings *heap.Bindings) *heap.Bindings {
	invariant := a.function.Invariant(loop)
	var owned, constant []logic.Atom
	for i, isKept := range constantAtoms(a, p, loop, bindings) {
		if isKept {
			constant = append(constant, invariant.Heap[i])
		} else {
			owned = append(owned, invariant.Heap[i])
		}
	}
	return p.DescribeConstants(constant, p.Produce(owned, invariant.Facts, bindings))
}
