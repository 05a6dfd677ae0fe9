package exec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// applyContract uses a function's rule at a call: it takes the precondition's part of the
// configuration, and puts the postcondition's in its place. The rest is the frame.
//
//	π * F ⇒ π' * F   given   π ⇒ π'
func (m *machine) applyContract(a *activation, p *path, call *ir.Call, callee *ir.Function, speculate bool) error {
	if isMain(callee) {
		return memory.NewFault(diag.Unsupported, "the contract of `main` is proved for the start of the program only, so it cannot serve for a call")
	}
	contract := callee.Contract
	passed, bindings, err := m.passByContract(p, call, callee)
	if err != nil {
		return err
	}
	needs, added := unchangedAtoms(contract, func(instance logic.Atom) bool { return entail.IsReadOnly(p.State, instance, bindings) })
	demand := m.preconditionOf(a, callee, passed)
	var lending memory.Lending
	demand.needs, demand.speculate, demand.lending = needs, speculate, &lending
	bindings, hidden, err := m.consume(p, demand, bindings, hiddenParts{})
	if err != nil {
		return err
	}

	if lending.Widest > 0 && m.trial == nil {
		m.lend(p, call, callee, passed, lending)
	}
	bindings = bindings.Without(contract.Post.Existential...)
	for _, reading := range contract.Post.Readings {
		bindings = bindings.Without(reading.Variable)
		if reading.Kind == logic.GlobalAddress {
			address, err := m.addressOf(reading.Global)
			if err != nil {
				return err
			}
			bindings = bindings.With(reading.Variable, address.Term())
		}
	}
	bindings = entail.Produce(p.State, added, contract.Post.Facts, bindings)
	bindings = m.setStreams(p, &contract.Post, bindings, hidden)
	return m.receiveResult(p, call, callee, passed.into, bindings)
}

// passByContract evaluates the arguments, and binds the variables by which the precondition speaks of them.
func (m *machine) passByContract(p *path, call *ir.Call, callee *ir.Function) (arguments, *logic.Bindings, error) {
	passed, err := m.pass(p, call, callee)
	if err != nil {
		return passed, nil, err
	}
	for i, bytes := range passed.structs {
		if !isInitialized(bytes, callee.Params[i].Fields) {
			return passed, nil, memory.FaultFor(diag.Uninitialized, diag.Hedged{
				Possible: "a part of the struct that is passed for `" + callee.Params[i].Name + "` may have no value",
				Certain:  "a part of the struct that is passed for `" + callee.Params[i].Name + "` has no value",
			})
		}
	}
	if err := m.checkArgumentTypes(p, callee, passed); err != nil {
		return passed, nil, err
	}
	passed.confined = confinements(p, callee.Contract.Pre.Readings, passed.values)
	bindings, err := m.readOnEntry(p, callee.Contract.Pre.Readings, passed.values)
	return passed, bindings, err
}

func (m *machine) preconditionOf(caller *activation, callee *ir.Function, passed arguments) demand {
	wanted := demand{assertion: &callee.Contract.Pre, code: diag.Precondition, subject: "the precondition of `" + callee.Name + "`", confined: passed.confined}
	if wanted.assertion.Stack != nil {
		wanted.callers = m.stackInside(caller)
	}
	return wanted
}

// confinements lists the readings of a precondition that are of pointers to array members.
func confinements(p *path, readings []logic.Reading, arguments []symbolic.Value) (confined []entail.Confinement) {
	for _, reading := range readings {
		var value symbolic.Value
		if isArgument(reading) {
			value = arguments[reading.Slot]
		} else if reading.Kind == logic.EntryMember && reading.Scalar == ctype.Address {
			value, _ = p.Load(arguments[reading.Slot].Plus(symbolic.Constant(reading.Offset)), reading.Scalar) // readOnEntry reports a fault
		}
		if value.IsConfined() {
			confined = append(confined, entail.Confinement{Variable: reading.Variable, Pointer: value})
		}
	}
	return confined
}

// isPlacedBy reports whether an atom's address, or an argument of its pattern, mentions a variable.
func isPlacedBy(atom logic.Atom, variable *term.Term) bool {
	mentions := func(t *term.Term) bool { return t != nil && term.Contains(t, variable) }
	return mentions(atom.Address) || slices.ContainsFunc(atom.Args, mentions)
}

// isArgument reports whether a reading of a contract is of a scalar parameter.
func isArgument(reading logic.Reading) bool {
	return reading.Kind == logic.EntryValue || reading.Kind == logic.CurrentValue
}

// receiveResult gives the caller the result that a postcondition describes.
func (m *machine) receiveResult(p *path, call *ir.Call, callee *ir.Function, into symbolic.Value, bindings *logic.Bindings) error {
	if call.Into != nil {
		if err := p.Restore(into, memory.Filled(memory.Unknown, symbolic.Constant(callee.ResultSize))); err != nil {
			return err
		}
	}
	var result *symbolic.Value
	for _, reading := range callee.Contract.Post.Readings {
		if reading.Kind != logic.Result {
			continue
		}
		value := symbolic.ValueOf(p.Close(bindings, reading.Variable).Lookup(reading.Variable))
		p.AssumeTyped(value, reading.Scalar)
		if result = &value; call.Into != nil {
			if err := p.Store(into.Plus(symbolic.Constant(reading.Offset)), reading.Scalar, value); err != nil {
				return err
			}
		}
	}
	switch {
	case call.Target == nil:
	case result == nil:
		p.assign(call.Target, p.Arbitrary(callee.Name+"()", callee.Result))
	default:
		p.assign(call.Target, *result)
	}
	return nil
}

func isInitialized(bytes memory.Snapshot, fields []ir.Span) bool {
	return !slices.ContainsFunc(fields, func(field ir.Span) bool { return !bytes.IsInitialized(field.Offset, field.Size) })
}

// unchangedAtoms marks the plain memory that a contract hands back as it was, and lists the
// other atoms of the postcondition. What is kept need not be taken apart and put together.
// An instance of a pattern counts only if it is read-only.
func unchangedAtoms(contract *logic.Contract, isReadOnly func(logic.Atom) bool) (needs []memory.Permission, added []logic.Atom) {
	needs = make([]memory.Permission, len(contract.Pre.Heap))
	for _, after := range contract.Post.Heap {
		at := -1
		for i, before := range contract.Pre.Heap {
			if needs[i] == memory.Full && isUnchanged(before, after, contract.Post.Existential) && (before.Kind != logic.Instance || isReadOnly(before)) {
				at = i
				break
			}
		}
		if at >= 0 {
			needs[at] = memory.ReadOnly
		} else {
			added = append(added, after)
		}
	}
	return needs, added
}

func isUnchanged(before, after logic.Atom, rebound []*term.Term) bool {
	if before.Kind != after.Kind || before.Scalar != after.Scalar || before.Padding != after.Padding || before.Align != after.Align {
		return false
	}
	same := func(one, other *term.Term) bool {
		if one == nil || other == nil {
			return one == other
		}
		return term.Same(one, other) && !slices.ContainsFunc(rebound, func(variable *term.Term) bool { return term.Contains(one, variable) })
	}
	if before.Kind == logic.Instance {
		return before.Pattern.Key == after.Pattern.Key &&
			slices.EqualFunc(before.Args, after.Args, same) && slices.EqualFunc(before.Contents, after.Contents, same)
	}
	return (before.Kind == logic.Block || before.Content != nil) &&
		same(before.Address, after.Address) && same(before.Count, after.Count) && same(before.Content, after.Content)
}

// assumePrecondition starts the task of a function with a contract.
func (m *machine) assumePrecondition(a *activation, p *path, pre *logic.Assertion, bindings *logic.Bindings) *logic.Bindings {
	bindings = entail.Produce(p.State, pre.Heap, pre.Facts, bindings)
	a.outside = hiddenParts{noIntegers(), noIntegers()}
	if pre.In == nil || pre.In.Open {
		a.outside.unread = p.Fresh("input", integers)
	}
	if (pre.Out == nil || pre.Out.Open) && !isMain(a.function) {
		a.outside.printed = p.Fresh("output", integers)
	}
	p.streams = streams{in: a.outside.unread, out: a.outside.printed, silent: pre.Out == nil}
	bindings = m.setStreams(p, pre, bindings, a.outside)
	if pre.Stack != nil && !isMain(a.function) {
		bindings = p.Close(bindings, pre.Stack.Content)
		if a.callers = bindings.Apply(pre.Stack.Content); pre.Stack.Open {
			a.callers = term.Concat(a.callers, p.Fresh("callers", integers))
		}
	}
	// A name that the precondition leaves open stands for any value, not for one that suits the postcondition.
	bindings = p.Close(bindings, pre.Fixed...)
	p.names = keep(nil, bindings, pre.Fixed)
	return bindings
}

// checkPostcondition is the paper's Check: the configuration at a return must match the rule's right side.
func (m *machine) checkPostcondition(a *activation, p *path, exit *ir.Return, onEntry *logic.Bindings) {
	post := &a.function.Contract.Post
	a.returning = &locals{slots: slices.Clone(p.slots), scope: p.scope}
	defer func() { a.returning = nil }()
	left := m.leave(a, p, exit, nil, func(p *path, value symbolic.Value) (slot, error) {
		bindings, err := m.readResult(a, p, exit, value, onEntry.Without(post.Existential...))
		if err == nil {
			p.names = bindings
		}
		return slot{}, err
	})
	demand := demand{assertion: post, code: diag.Postcondition, subject: "the postcondition", leftover: diag.Leak, unchanged: &a.outside}
	if isMain(a.function) {
		demand.leftover = ""
	}
	if m.trial != nil && !m.trial.checks(diag.Postcondition, exit.Site) {
		return
	}
	for _, each := range left {
		matched := m.try(a, each, exit.Site, nil, func(p *path, speculate bool) error {
			demand.speculate, demand.needs = speculate, constantsOf(p, a.function.Contract)
			_, _, err := m.consume(p, demand, p.names, a.outside)
			return err
		})
		for _, ended := range matched {
			if demand.leftover == "" {
				m.warnOfLeak(a, ended, exit)
			}
		}
	}
}

// constantsOf marks the plain atoms of a postcondition that describe constants, which are not handed over.
func constantsOf(p *path, contract *logic.Contract) (needs []memory.Permission) {
	for i, after := range contract.Post.Heap {
		isSame := func(before logic.Atom) bool { return isUnchanged(before, after, contract.Post.Existential) }
		if after.Kind != logic.Instance && entail.IsReadOnly(p.State, after, p.names) && slices.ContainsFunc(contract.Pre.Heap, isSame) {
			needs = append(append(needs, make([]memory.Permission, i-len(needs))...), memory.ReadOnly)
		}
	}
	return needs
}

func (m *machine) readResult(a *activation, p *path, exit *ir.Return, value symbolic.Value, bindings *logic.Bindings) (*logic.Bindings, error) {
	function := a.function
	if exit.Value == nil && (function.Result != ctype.NoScalar || function.ResultSize > 0) {
		return nil, errMissingReturn(function)
	}
	if function.ResultSize > 0 {
		bytes, err := m.readStruct(p, value, symbolic.Constant(function.ResultSize), &exit.Source)
		if err != nil {
			return nil, within("cannot return the struct", err)
		}
		if !isInitialized(bytes, function.ResultFields) {
			return nil, memory.FaultFor(diag.Uninitialized, diag.Hedged{
				Possible: "a part of the struct that is returned may have no value",
				Certain:  "a part of the struct that is returned has no value",
			})
		}
	}
	for _, reading := range function.Contract.Post.Readings {
		part, err := value, error(nil)
		if reading.Kind == logic.GlobalAddress {
			part, err = m.addressOf(reading.Global)
		} else if function.ResultSize > 0 {
			part, err = p.Load(value.Plus(symbolic.Constant(reading.Offset)), reading.Scalar)
		}
		if err != nil {
			return nil, err
		}
		bindings = bindings.With(reading.Variable, part.Term())
	}
	return bindings, nil
}
