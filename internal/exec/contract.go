package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// applyContract uses a function's rule at a call: it takes the precondition's part of the
// configuration, and puts the postcondition's in its place. The rest is the frame.
//
//	π * F ⇒ π' * F   given   π ⇒ π'
func (m *Machine) applyContract(a *Activation, p *config.Path, call *ir.Call, callee *ir.Function, speculate bool) error {
	if IsMain(callee) {
		return memory.NewFault(diag.Unsupported, "the contract of `main` speaks of the start of the program only, and its body is not given")
	}
	contract := callee.Contract
	passed, bindings, err := m.passByContract(p, call, callee)
	if err != nil {
		return err
	}
	needs, added := effect.NeedsOf(contract, func(instance logic.Atom) bool { return entail.IsReadOnly(p.State, instance, bindings) })
	demand := m.preconditionOf(a, callee, passed)
	var lending memory.Lending
	demand.needs, demand.speculate, demand.lending = needs, speculate, &lending
	bindings, hidden, err := m.consume(p, demand, bindings, config.Dots{})
	if err != nil {
		return err
	}

	if lending.Widest > 0 {
		m.policy.Reporter.Lend(m, p, Lent{call, callee, passed, lending})
	}
	m.lendCallbacks(p, call, callee, bindings)
	bindings = bindings.Without(contract.Post.Existential...)
	for _, reading := range contract.Post.Readings {
		bindings = bindings.Without(reading.Variable)
		if reading.Kind == logic.GlobalAddress {
			address, err := m.Eval.AddressOf(reading.Global)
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
func (m *Machine) passByContract(p *config.Path, call *ir.Call, callee *ir.Function) (arguments, *logic.Bindings, error) {
	passed, err := m.pass(p, call, callee)
	if err != nil {
		return passed, nil, err
	}
	for i, bytes := range passed.structs {
		param := callee.Params[i]
		if err := checkWhole(p, bytes, param.Fields, param.Type, "the struct that is passed for `"+param.Name+"`"); err != nil {
			return passed, nil, err
		}
	}
	if err := m.checkArgumentTypes(p, callee, passed); err != nil {
		return passed, nil, err
	}
	passed.confined = confinements(p, callee.Contract.Pre.Readings, passed.values)
	bindings, err := m.readOnEntry(p, callee.Contract.Pre.Readings, passed.values)
	return passed, bindings, err
}

func (m *Machine) preconditionOf(caller *Activation, callee *ir.Function, passed arguments) demand {
	wanted := demand{assertion: &callee.Contract.Pre, code: diag.Precondition, subject: "the precondition of `" + logic.TitleOf(callee.Name) + "`", confined: passed.confined}
	if wanted.assertion.Stack != nil {
		wanted.callers = m.stackInside(caller)
	}
	return wanted
}

// confinements lists the readings of a precondition that are of pointers to array members.
func confinements(p *config.Path, readings []logic.Reading, arguments []symbolic.Value) (confined []entail.Confinement) {
	for _, reading := range readings {
		var value symbolic.Value
		if IsArgument(reading) {
			value = arguments[reading.Slot]
		} else if reading.Kind == logic.EntryMember && reading.Scalar.IsAddress() {
			value, _ = p.Load(arguments[reading.Slot].Plus(symbolic.Constant(reading.Offset)), reading.Scalar) // readOnEntry reports a fault
		}
		if value.IsConfined() {
			confined = append(confined, entail.Confinement{Variable: reading.Variable, Pointer: value})
		}
	}
	return confined
}

// IsArgument reports whether a reading of a contract is of a scalar parameter.
func IsArgument(reading logic.Reading) bool {
	return reading.Kind == logic.EntryValue || reading.Kind == logic.CurrentValue
}

// receiveResult gives the caller the result that a postcondition describes.
func (m *Machine) receiveResult(p *config.Path, call *ir.Call, callee *ir.Function, into symbolic.Value, bindings *logic.Bindings) error {
	if call.Into != nil {
		if err := p.Restore(into, memory.Arbitrary(callee.ResultType, symbolic.Constant(callee.ResultSize))); err != nil {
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
		p.Assign(call.Target, p.Arbitrary(callee.Name+"()", callee.Result))
	default:
		p.Assign(call.Target, *result)
	}
	return nil
}

// checkWhole returns a fault unless a struct that goes through a contract has a value in each field, as the other side assumes.
func checkWhole(p *config.Path, bytes memory.Snapshot, fields []ir.Span, typ *ctype.Type, subject string) error {
	if slices.ContainsFunc(fields, func(field ir.Span) bool { return !p.IsInitialized(bytes, typ, field) }) {
		return memory.FaultFor(diag.Uninitialized, diag.Hedged{
			Possible: "a part of " + subject + " may have no value",
			Certain:  "a part of " + subject + " has no value",
		})
	}
	return config.During("cannot read "+subject, p.CheckBooleans(typ, bytes))
}

// checkArgumentTypes holds the memory that a contract takes to the types of its parameters, as which the callee will access it.
func (m *Machine) checkArgumentTypes(p *config.Path, callee *ir.Function, passed arguments) error {
	pre := &callee.Contract.Pre
	for _, reading := range pre.Readings {
		if !IsArgument(reading) || !reading.Scalar.IsAddress() {
			continue
		}
		param, pointer := callee.Params[reading.Slot], passed.values[reading.Slot]
		pointee := param.Type.Elem
		if pointee == nil || !pointee.IsComplete() {
			continue
		}
		isAt := func(atom logic.Atom) bool { return effect.IsPlacedBy(atom, reading.Variable) }
		if !m.Options.Strict || !slices.ContainsFunc(pre.Heap, isAt) {
			continue
		}
		if err := p.CheckType(pointer, pointee.Scalar.Size(), &ir.Access{Type: pointee.AliasName()}, false); err != nil {
			return config.During("cannot pass the memory for `"+param.Name+"`", err)
		}
	}
	return nil
}
