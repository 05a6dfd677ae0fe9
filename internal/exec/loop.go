package exec

import (
	"fmt"
	"math"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A visit is a path's stay in a loop. It is immutable.
type visit struct {
	loop   *ir.Loop
	parent *visit
	// rounds counts the iterations that a symbolic condition allowed, as it did this one if symbolic is set.
	rounds   rounds
	symbolic bool
	// induction is set when the iteration stands for all of them.
	induction *induction
	// dots is what a trial found those of the invariant's streams to stand for on entry.
	dots hiddenParts
}

// How messages speak of an invariant.
const (
	entrySubject     = "on entry, the invariant"
	iterationSubject = "after an iteration, the invariant"
)

// An induction is what stays fixed while an invariant is shown to be preserved.
type induction struct {
	// names are the logical variables, with those that the invariant has bound for good.
	names  *logic.Bindings
	hidden hiddenParts
	frame  *memory.Frame
	// unfounded is set when the invariant has not been shown to hold on entry.
	unfounded bool

	loop    *ir.Loop
	layout  *layout
	effects effects
	// deferred are the paths that have been set aside, until they are resumed.
	deferred []deferral
	resumed  bool
}

func (v *visit) markSymbolic() *visit {
	marked := *v
	marked.symbolic = true
	return &marked
}

// task returns the innermost loop that is being proved by its invariant, or nil.
func (v *visit) task() *ir.Loop {
	for ; v != nil; v = v.parent {
		if v.induction != nil {
			return v.loop
		}
	}
	return nil
}

// leaveLoops takes a path out of the activation's loops that do not hold the given one.
// The path carries its actual state out.
func (p *path) leaveLoops(a *activation, staying *ir.Loop) {
	for ; p.loop != a.outerLoop && !isInside(staying, p.loop.loop); p.loop = p.loop.parent {
		if p.loop.induction != nil {
			p.Thaw(p.frames)
			p.frames--
		}
	}
}

// enterLoop brings a path to a loop's head from outside.
func (m *machine) enterLoop(a *activation, p *path, loop *ir.Loop, rank int) {
	if a.function.Invariant(loop) != nil && m.console == nil && m.trial == nil {
		// Paths that can be joined first share one proof of the body.
		a.enqueue(arrival{rank: rank, block: loop.Head, path: p, entering: true})
		return
	}
	p.loop = &visit{loop: loop, parent: p.loop, rounds: rounds{facts: p.Facts().ID()}}
	m.unroll(a, arrival{rank: rank, block: loop.Head, path: p}, (*machine).checkEntry)
}

// unroll queues a path at the head of a loop. A trial checks the invariant first.
func (m *machine) unroll(a *activation, next arrival, check func(*machine, *activation, *path, *logic.Assertion) []*path) {
	invariant := a.function.Invariant(next.block.Loop)
	if m.trial == nil || invariant == nil {
		a.enqueue(next)
		return
	}
	for _, next.path = range check(m, a, next.path, invariant) {
		a.enqueue(next)
	}
}

// establish proves that the invariant holds on entry, and appends paths that start any iteration.
//
//	π ⇒ I * F,   I ∧ c ⇒ I   give   <k> while (c) s => . ...</k> π ⇒ (I ∧ ¬c) * F
func (m *machine) establish(a *activation, p *path, loop *ir.Loop, out []*path) []*path {
	if !p.isFeasible() {
		return out
	}
	invariant := a.function.Invariant(loop)
	var fixed []*induction
	entered := m.try(a, p, invariant.Site, nil, func(p *path, speculate bool) error {
		if p.frames == math.MaxUint8 {
			return memory.NewFault(diag.Bound, "too many loops with invariants are in progress")
		}
		bindings, _, err := m.read(a, p, invariant.Readings, p.namesFor(invariant))
		if err != nil {
			return err
		}
		wanted := demand{assertion: invariant, code: diag.InvariantEntry, subject: entrySubject, speculate: speculate, needs: constantAtoms(a, p, loop, bindings)}
		found, hidden, err := m.consumeInBody(a, p, wanted, bindings)
		if fault, isFault := memory.AsFault(err); isFault && fault.Code == diag.InvariantEntry {
			// The loop is a task of its own, so its body is checked even so if the memory is there.
			if !m.fail(a, p, invariant.Site, err) {
				return errEnded
			}
			wanted.assertion = &logic.Assertion{Heap: invariant.Heap, Fixed: invariant.Fixed, In: invariant.In, Out: invariant.Out}
			wanted.speculate = false
			if found, hidden, err = m.consumeInBody(a, p, wanted, bindings); err != nil {
				return errEnded
			}
		}
		if err != nil {
			return err
		}
		if p.Impossible() {
			return errEnded
		}
		fixed = append(fixed, &induction{names: keep(p.names, found, invariant.Fixed), hidden: hidden, unfounded: wanted.assertion != invariant})
		return nil
	})
	for i, each := range entered {
		out = m.startIteration(a, each, loop, fixed[i], out)
	}
	return out
}

// startIteration forgets what the loop may write, and assumes the invariant.
func (m *machine) startIteration(a *activation, p *path, loop *ir.Loop, fixed *induction, out []*path) []*path {
	invariant := a.function.Invariant(loop)
	fixed.loop, fixed.layout = loop, m.layoutOf(a.function, loop)
	fixed.effects = m.effectsOf(a.function, fixed.layout.blocks, loop.WrittenGlobals)
	a.proofs = append(a.proofs, fixed)
	m.ties++
	p.frames++
	fixed.frame = p.Freeze(p.frames, m.forget(p, invariant, fixed))
	p.names, p.loop = fixed.names, &visit{loop: loop, parent: p.loop, induction: fixed}

	// Reading may split the path, but adding the invariant may be done only once.
	type assumed struct {
		bindings *logic.Bindings
		missed   []unread
	}
	var outcomes []assumed
	started := m.try(a, p, invariant.Site, nil, func(p *path, _ bool) error {
		bindings, missed, err := m.read(a, p, invariant.Readings, p.names.Without(invariant.Existential...))
		if err != nil {
			return err
		}
		before := p.Clone()
		bindings = m.setStreams(p, invariant, produceInvariant(a, p, loop, bindings), fixed.hidden)
		if fixed.unfounded {
			if err := m.noteAssumption(p, before, invariant.Site); err != nil {
				return err
			}
		}
		if p.Impossible() {
			return errEnded
		}
		outcomes = append(outcomes, assumed{bindings, missed})
		return nil
	})
	for i, each := range started {
		out = m.try(a, each, invariant.Site, out, func(p *path, _ bool) error {
			return m.readAgain(a, p, outcomes[i].missed, outcomes[i].bindings)
		})
	}
	return out
}

// forget gives arbitrary values to the variables and streams that a loop may change.
// It returns the addresses of the variables that are in memory.
func (m *machine) forget(p *path, invariant *logic.Assertion, fixed *induction) []symbolic.Value {
	loop, does := fixed.loop, fixed.effects
	var objects []symbolic.Value
	isUnset := func(variable *ir.Variable) bool {
		return variable.Name == "" || p.slots[variable.Slot].defined == nil
	}
	for _, variable := range loop.Written {
		switch held := &p.slots[variable.Slot]; {
		case held.defined == nil:
			*held = slot{}
		case variable.InMemory:
			objects = append(objects, held.value)
		case held.value.IsConfined() && onlySteps(fixed.layout.blocks, variable, isUnset):
			held.value = p.Arbitrary(variable.Name, variable.Scalar).ConfinedAs(held.value)
		default:
			held.value, held.isPointer = p.Arbitrary(variable.Name, variable.Scalar), variable.Scalar == ctype.Address
		}
	}
	for _, global := range does.writes {
		objects = append(objects, m.globals[global])
	}
	if does.reads && invariant.In == nil {
		p.in, p.endless = entail.FreshInput(p.State), p.endless && !does.setsInput
	}
	if does.prints && invariant.Out == nil {
		p.out = p.Fresh("output", integers)
	}
	return objects
}

// repeatLoop brings a path back to the head of the loop that it is in.
func (m *machine) repeatLoop(a *activation, p *path) {
	current := *p.loop
	loop := current.loop
	if current.induction != nil {
		m.preserve(a, p, loop, current.induction)
		return
	}
	if m.console == nil {
		if !p.isFeasible() {
			return
		}
		if loop.Endless {
			current.rounds = current.rounds.next(p)
		} else if current.symbolic {
			current.rounds.count++
		}
		if current.rounds.count > m.options.Unroll {
			message := fmt.Sprintf("the loop may run more than %d times; give it an invariant, or raise --unroll", m.options.Unroll)
			m.fail(a, p, loop.Site, memory.NewFault(diag.Bound, message))
			return
		}
		if current.symbolic = false; current != *p.loop {
			next := current
			p.loop = &next
		}
	}
	last := loop.Head.Index + len(m.layoutOf(a.function, loop).blocks) - 1
	m.unroll(a, arrival{rank: 2*last + 1, block: loop.Head, path: p}, (*machine).checkIteration)
}

// preserve proves that an iteration has restored the invariant and left all else as it was.
func (m *machine) preserve(a *activation, p *path, loop *ir.Loop, fixed *induction) {
	invariant := a.function.Invariant(loop)
	m.try(a, p, invariant.Site, nil, func(p *path, speculate bool) error {
		bindings, _, err := m.read(a, p, invariant.Readings, fixed.names.Without(invariant.Existential...))
		if err != nil {
			return err
		}
		wanted := demand{
			assertion: invariant, code: diag.InvariantPreserved, subject: iterationSubject,
			frame: fixed.frame, leftover: diag.Leak, speculate: speculate, needs: constantAtoms(a, p, loop, bindings),
		}
		if invariant.Stack != nil {
			wanted.callers = m.callersOf(a)
		}
		_, _, err = m.consume(p, wanted, bindings, fixed.hidden)
		return err
	})
}

// invariantAt returns the invariant of the loop whose head is the block, or nil.
func invariantAt(function *ir.Function, block *ir.Block) *logic.Assertion {
	if block.Loop == nil || block.Loop.Head != block {
		return nil
	}
	return function.Invariant(block.Loop)
}
