package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/entail"
	"floyd/internal/logic"
	"floyd/internal/term"
)

// checkStart checks the part of main's precondition that the start of the program decides.
// It returns the rest, which speaks of the arguments and the input, and can only be assumed.
func (m *Machine) checkStart(p *config.Path, pre *logic.Assertion, bindings *logic.Bindings) (*logic.Bindings, *logic.Assertion, error) {
	checked, assumed := splitAtOutside(pre)
	wanted := demand{assertion: checked, code: diag.Precondition, subject: "at the start of the program, the precondition", callers: config.NoIntegers(), peek: true}
	// With the memory matched first, a failure is blamed on the fact that is false.
	memory := wanted
	memory.assertion = &logic.Assertion{Heap: checked.Heap}
	if found, _, err := m.consume(p, memory, bindings, config.Dots{}); err == nil {
		bindings = found
	}
	bindings, _, err := m.consume(p, wanted, bindings, config.Dots{})
	return bindings, assumed, err
}

// splitAtOutside parts main's precondition into what does not depend on the outside world, and what does.
func splitAtOutside(pre *logic.Assertion) (inside, outside *logic.Assertion) {
	var given []*term.Term
	for _, reading := range pre.Readings {
		if reading.Kind != logic.GlobalAddress && reading.Kind != logic.FunctionAddress {
			given = append(given, reading.Variable)
		}
	}
	isGiven := func(t *term.Term) bool {
		return t != nil && slices.ContainsFunc(given, func(variable *term.Term) bool { return term.Contains(t, variable) })
	}
	var owned []*term.Term
	give := func(terms ...*term.Term) {
		for _, t := range terms {
			if t != nil {
				term.EachVar(t, func(variable *term.Term) {
					if !isGiven(variable) && !slices.ContainsFunc(owned, func(own *term.Term) bool { return own != nil && term.Contains(own, variable) }) {
						given = append(given, variable)
					}
				})
			}
		}
	}
	isOutside := func(atom logic.Atom) bool { return isGiven(atom.Address) || slices.ContainsFunc(atom.Args, isGiven) }
	// What the globals hold is never the outside world's to say.
	for _, atom := range pre.Heap {
		if isOfGlobal(pre, atom) {
			owned = append(append(append(owned, atom.Address, atom.Content), atom.Args...), atom.Contents...)
		}
	}
	if pre.In != nil {
		give(pre.In.Content)
	}
	for known := -1; known != len(given); {
		known = len(given)
		for _, atom := range pre.Heap {
			if isOutside(atom) && !isOfGlobal(pre, atom) {
				give(slices.Concat([]*term.Term{atom.Count, atom.Content}, atom.Args, atom.Contents)...)
			}
		}
		for _, fact := range pre.Facts {
			if fact.Formula.Op() == term.OpEq && isGiven(fact.Formula) {
				give(fact.Formula)
			}
		}
	}
	inside = &logic.Assertion{Site: pre.Site, Out: pre.Out, Stack: pre.Stack}
	outside = &logic.Assertion{Site: pre.Site, In: pre.In, Out: pre.Out, Fixed: pre.Fixed}
	for _, atom := range pre.Heap {
		if isOutside(atom) && !isOfGlobal(pre, atom) {
			outside.Heap = append(outside.Heap, atom)
		} else {
			inside.Heap = append(inside.Heap, atom)
		}
	}
	for _, fact := range pre.Facts {
		if isGiven(fact.Formula) {
			outside.Facts = append(outside.Facts, fact)
		} else {
			inside.Facts = append(inside.Facts, fact)
		}
	}
	return inside, outside
}

// isOfGlobal reports whether an atom's address is written with that of a global.
func isOfGlobal(assertion *logic.Assertion, atom logic.Atom) bool {
	return slices.ContainsFunc(assertion.Readings, func(reading logic.Reading) bool {
		return reading.Kind == logic.GlobalAddress && effect.IsPlacedBy(atom, reading.Variable)
	})
}

// describesArguments reports whether main's contract, which may be nil, gives the memory of argv.
func describesArguments(contract *logic.Contract) bool {
	if contract == nil {
		return false
	}
	_, outside := splitAtOutside(&contract.Pre)
	return len(outside.Heap) > 0
}

// assumePrecondition starts the task of a function with a contract.
func (m *Machine) assumePrecondition(a *Activation, p *config.Path, pre *logic.Assertion, bindings *logic.Bindings) *logic.Bindings {
	bindings = entail.Produce(p.State, pre.Heap, pre.Facts, bindings)
	a.Outside = config.Dots{Unread: config.NoIntegers(), Printed: config.NoIntegers()}
	if pre.In == nil || pre.In.Open {
		a.Outside.Unread = p.Fresh("input", config.Integers)
	}
	if (pre.Out == nil || pre.Out.Open) && !IsMain(a.Function) {
		a.Outside.Printed = p.Fresh("output", config.Integers)
	}
	p.Streams = config.Streams{Input: a.Outside.Unread, Output: a.Outside.Printed, Silent: pre.Out == nil}
	bindings = m.setStreams(p, pre, bindings, a.Outside)
	if pre.Stack != nil && !IsMain(a.Function) {
		bindings = p.Close(bindings, pre.Stack.Content)
		if a.Callers = bindings.Apply(pre.Stack.Content); pre.Stack.Open {
			a.Callers = term.Concat(a.Callers, p.Fresh("callers", config.Integers))
		}
	}
	// A name that the precondition leaves open stands for any value, not for one that suits the postcondition.
	bindings = p.Close(bindings, pre.Fixed...)
	p.Names = keep(nil, bindings, pre.Fixed)
	return bindings
}
