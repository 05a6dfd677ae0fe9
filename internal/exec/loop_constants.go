package exec

import (
	"slices"

	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// constantAtoms marks the plain atoms of an invariant that describe the same read-only object in every iteration.
// The state keeps that memory, and the atoms only name what it holds.
func constantAtoms(a *activation, p *path, loop *ir.Loop, bindings *logic.Bindings) []memory.Permission {
	invariant := a.function.Invariant(loop)
	needs := make([]memory.Permission, len(invariant.Heap))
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
			return symbolic.StartsFrom(atom.Address, reading.Variable) && entail.IsReadOnly(p.State, logic.Atom{Address: reading.Variable}, bindings)
		}
		if (atom.Kind == logic.Cell || atom.Kind == logic.Array) && slices.ContainsFunc(invariant.Readings, isSteadyStart) {
			needs[i] = memory.ReadOnly
		}
	}
	return needs
}

// produceInvariant adds an invariant's facts and memory, but no second copy of what the state has kept.
func produceInvariant(a *activation, p *path, loop *ir.Loop, bindings *logic.Bindings) *logic.Bindings {
	invariant := a.function.Invariant(loop)
	var owned, constant []logic.Atom
	for i, needs := range constantAtoms(a, p, loop, bindings) {
		if needs == memory.ReadOnly {
			constant = append(constant, invariant.Heap[i])
		} else {
			owned = append(owned, invariant.Heap[i])
		}
	}
	return entail.ProduceReadOnly(p.State, constant, entail.Produce(p.State, owned, invariant.Facts, bindings))
}
