package exec

import (
	"math"
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// How messages speak of an invariant.
const (
	entrySubject     = "on entry, the invariant"
	iterationSubject = "after an iteration, the invariant"
)

// establish proves that the invariant holds on entry, and appends paths that start any iteration.
//
//	π ⇒ I * F,   I ∧ c ⇒ I   give   <k> while (c) s => . ...</k> π ⇒ (I ∧ ¬c) * F
func (m *Machine) establish(a *Activation, p *config.Path, loop *ir.Loop, out []*config.Path) []*config.Path {
	if !p.MayBeFeasible() {
		return out
	}
	invariant := a.Function.Invariant(loop)
	var fixed []*config.Induction
	entered := m.Try(a, p, invariant.Site, nil, func(p *config.Path, speculate bool) error {
		if p.Frames == math.MaxUint8 {
			return memory.NewFault(diag.Bound, "too many loops with invariants are in progress")
		}
		if err := checkCallbacks(p, loop, diag.InvariantEntry); err != nil {
			return err
		}
		bindings, _, err := m.read(a, p, invariant.Readings, namesFor(p, invariant))
		if err != nil {
			return err
		}
		wanted := demand{assertion: invariant, code: diag.InvariantEntry, subject: entrySubject, speculate: speculate, needs: constantAtoms(a, p, loop, bindings)}
		found, hidden, err := m.consumeInBody(a, p, wanted, bindings)
		if fault, isFault := memory.AsFault(err); isFault && fault.Code == diag.InvariantEntry {
			// The loop is a task of its own, so its body is checked even so if the memory is there.
			if !m.Fail(a, p, invariant.Site, err) {
				return config.ErrEnded
			}
			wanted.assertion = &logic.Assertion{Heap: invariant.Heap, Fixed: invariant.Fixed, In: invariant.In, Out: invariant.Out}
			wanted.speculate = false
			if found, hidden, err = m.consumeInBody(a, p, wanted, bindings); err != nil {
				return config.ErrEnded
			}
		}
		if err != nil {
			return err
		}
		if p.Impossible() {
			return config.ErrEnded
		}
		fixed = append(fixed, &config.Induction{Names: keep(p.Names, found, invariant.Fixed), Hidden: hidden, Unfounded: wanted.assertion != invariant})
		return nil
	})
	for i, each := range entered {
		out = m.startIteration(a, each, loop, fixed[i], out)
	}
	return out
}

// startIteration forgets what the loop may write, and assumes the invariant.
func (m *Machine) startIteration(a *Activation, p *config.Path, loop *ir.Loop, fixed *config.Induction, out []*config.Path) []*config.Path {
	invariant := a.Function.Invariant(loop)
	code := m.layoutOf(a.Function.Body, loop)
	code.findWaysOut()
	a.proofs = append(a.proofs, &loopProof{Iteration{Activation: a, Loop: loop, Induction: fixed}, code})
	m.tally.ContextUses++
	p.Frames++
	fixed.Frame, fixed.Reserved = p.Freeze(p.Frames, m.forget(a, p, loop, code.blocks)), p.Reserved.Count()
	p.Names, p.Loop = fixed.Names, &config.Visit{Loop: loop, Parent: p.Loop, Induction: fixed}

	// Reading may split the path, but adding the invariant may be done only once.
	type assumed struct {
		bindings *logic.Bindings
		missed   []unread
	}
	var outcomes []assumed
	started := m.Try(a, p, invariant.Site, nil, func(p *config.Path, _ bool) error {
		bindings, missed, err := m.read(a, p, invariant.Readings, p.Names.Without(invariant.Existential...))
		if err != nil {
			return err
		}
		before := p.Clone()
		bindings = m.setStreams(p, invariant, produceInvariant(a, p, loop, bindings), fixed.Hidden)
		if fixed.Unfounded {
			if err := m.NoteAssumption(p, before, invariant.Site); err != nil {
				return err
			}
		}
		if p.Impossible() {
			return config.ErrEnded
		}
		outcomes = append(outcomes, assumed{bindings, missed})
		return nil
	})
	for i, each := range started {
		out = m.Try(a, each, invariant.Site, out, func(p *config.Path, _ bool) error {
			return m.readAgain(a, p, outcomes[i].missed, outcomes[i].bindings)
		})
	}
	return out
}

// forget gives arbitrary values to the variables and streams that a loop may change.
// It returns the variables that are in memory.
func (m *Machine) forget(a *Activation, p *config.Path, loop *ir.Loop, blocks []*ir.Block) []memory.Written {
	invariant, does := a.Function.Invariant(loop), m.Effects.ChangesOf(a.Function, blocks, loop.WrittenGlobals)
	var objects []memory.Written
	isUnset := func(variable *ir.Variable) bool {
		return variable.Name == "" || p.Slots[variable.Slot].Defined == nil
	}
	for _, variable := range loop.Written {
		switch held := &p.Slots[variable.Slot]; {
		case held.Defined == nil:
			*held = config.Slot{}
		case variable.InMemory:
			objects = append(objects, memory.Written{Address: held.Value, Type: variable.Type})
		case held.Value.IsConfined() && effect.OnlySteps(blocks, variable, isUnset):
			held.Value = p.Arbitrary(variable.Name, variable.Scalar).ConfinedAs(held.Value)
		default:
			held.Value, held.IsPointer = p.Arbitrary(variable.Name, variable.Scalar), variable.Scalar.IsAddress()
			assumeCallback(p, variable, held.Value)
		}
	}
	for _, global := range does.Globals {
		objects = append(objects, memory.Written{Address: m.Eval.Addresses[global], Type: global.Type})
	}
	if does.Reads && invariant.In == nil {
		p.Input, p.Endless = entail.FreshInput(p.State), p.Endless && !does.SetsInput
	}
	if does.Prints && invariant.Out == nil {
		p.Output = p.Fresh("output", config.Integers)
	}
	return objects
}

// preserve proves that an iteration has restored the invariant and left all else as it was.
func (m *Machine) preserve(a *Activation, p *config.Path, loop *ir.Loop, fixed *config.Induction) {
	invariant := a.Function.Invariant(loop)
	m.Try(a, p, invariant.Site, nil, func(p *config.Path, speculate bool) error {
		// An invariant that held memory from alloca would keep it past the function's end.
		if err := p.ReleaseReserved(fixed.Reserved); err != nil {
			return err
		}
		if err := checkCallbacks(p, loop, diag.InvariantPreserved); err != nil {
			return err
		}
		bindings, _, err := m.read(a, p, invariant.Readings, fixed.Names.Without(invariant.Existential...))
		if err != nil {
			return err
		}
		wanted := demand{
			assertion: invariant, code: diag.InvariantPreserved, subject: iterationSubject,
			frame: fixed.Frame, leftover: diag.Leak, speculate: speculate, needs: constantAtoms(a, p, loop, bindings),
		}
		if invariant.Stack != nil {
			wanted.callers = m.Callers(a)
		}
		_, _, err = m.consume(p, wanted, bindings, fixed.Hidden)
		return err
	})
}

// constantAtoms marks the plain atoms of an invariant that describe the same read-only object in every iteration.
// The state keeps that memory, and the atoms only name what it holds.
func constantAtoms(a *Activation, p *config.Path, loop *ir.Loop, bindings *logic.Bindings) []memory.Permission {
	invariant := a.Function.Invariant(loop)
	needs := make([]memory.Permission, len(invariant.Heap))
	for i, atom := range invariant.Heap {
		isSteadyStart := func(reading logic.Reading) bool {
			switch reading.Kind {
			case logic.GlobalAddress, logic.LocalAddress, logic.EntryValue:
			case logic.CurrentValue:
				if variable := a.Function.Body.Variables[reading.Slot]; variable.InMemory || slices.Contains(loop.Written, variable) {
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
func produceInvariant(a *Activation, p *config.Path, loop *ir.Loop, bindings *logic.Bindings) *logic.Bindings {
	invariant := a.Function.Invariant(loop)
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
