package exec

import (
	"maps"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// maxNamedScalars bounds how much of one global or struct a counterexample chooses.
const maxNamedScalars = 256

// An origin is the configuration in which a task's function starts. Runs use copies of it.
type origin struct {
	activation
	path *path
	// contract is the function's, unless the task is a loop by itself. OnEntry binds its precondition's variables.
	contract *logic.Contract
	onEntry  *logic.Bindings
	// known says what the globals hold.
	known start
}

// originOf creates the globals and the arguments, and assumes the precondition. It returns nil if no run starts.
func (m *machine) originOf(task Task) *origin {
	function := task.Function
	p := &path{State: m.world.NewState()}
	p.streams = streams{in: entail.FreshInput(p.State), out: noIntegers(), endless: true}
	o := &origin{known: arbitrary}
	o.activation = activation{function: function, outside: hiddenParts{noIntegers(), noIntegers()}, confined: task.Loop}
	switch {
	case task.Loop != nil:
	case task.Entry:
		o.contract, o.known, o.callers = function.Contract, initial, noIntegers()
	case function.Contract != nil:
		o.contract, o.known = function.Contract, handedOver
	}
	if o.path = m.createGlobals(p, o.known); o.path == nil {
		return nil
	}
	err := m.bindParameters(&o.activation, o.path, arbitraryArguments(&o.activation, o.path))
	if err == nil && o.contract != nil {
		err = m.enterContract(o)
	}
	if err != nil {
		m.fail(&o.activation, o.path, function.Site, err)
		return nil
	}
	return o
}

// enterContract assumes the precondition, or checks as much of it as speaks of the start of the program.
func (m *machine) enterContract(o *origin) (err error) {
	p, pre := o.path, &o.contract.Pre
	bindings, err := m.readOnEntry(p, pre.Readings, o.arguments)
	if err == nil && o.known == initial {
		bindings, pre, err = m.checkStart(p, pre, bindings)
	}
	if err != nil {
		return located(pre.Site, err)
	}
	before := p.Clone()
	o.onEntry = m.assumePrecondition(&o.activation, p, pre, bindings)
	// What the arguments and the input are assumed to be cannot make up for the globals.
	isGlobal := func(reading logic.Reading) bool { return reading.Kind == logic.GlobalAddress }
	if o.known == initial && slices.ContainsFunc(o.contract.Pre.Readings, isGlobal) && p.isRefuted() {
		p.State = before
		return located(pre.Site, memory.NewFault(diag.Precondition, "at the start of the program, the precondition holds for no arguments and no input"))
	}
	return m.noteAssumption(p, before, o.contract.Site)
}

func arbitraryArguments(a *activation, p *path) arguments {
	params := a.function.Params
	a.arguments = make([]symbolic.Value, len(params))
	passed := arguments{values: a.arguments}
	for i, param := range params {
		if param.Scalar != ctype.NoScalar {
			passed.values[i] = p.Arbitrary(param.Name, param.Scalar)
			continue
		}
		passed.structs = append(passed.structs, make([]memory.Snapshot, len(params)-len(passed.structs))...)
		passed.structs[i] = memory.Filled(memory.Unknown, symbolic.Constant(param.Size))
	}
	if !isMain(a.function) || len(params) < 2 || params[0].Scalar != ctype.Int32 || params[1].Scalar != ctype.Address {
		return passed
	}
	if len(params) > 2 && params[2].Scalar == ctype.Address { // The environment.
		p.Assume(term.Ne(passed.values[2].Term(), term.Int(0)))
	}
	if p.Assume(symbolic.Constant(1).AtMost(passed.values[0])); !describesArguments(a.function.Contract) {
		size := passed.values[0].Plus(symbolic.Constant(1)).Times(symbolic.Constant(ctype.Address.Size()))
		passed.values[1] = p.Create(memory.Object{Name: params[1].Name, Storage: memory.Static, Size: size, Content: memory.Unknown, Align: ctype.Address.Size()})
	}
	return passed
}

func isMain(function *ir.Function) bool { return function.Name == "main" }

// inputs lists the integer arguments, and then the values of the names that the precondition binds.
func (o *origin) inputs() []*term.Term {
	var inputs []*term.Term
	for i, param := range o.function.Params {
		if param.Scalar != ctype.NoScalar && param.Scalar != ctype.Address {
			inputs = append(inputs, o.arguments[i].Term())
		}
	}
	if o.contract != nil {
		for _, variable := range o.contract.Pre.Fixed {
			inputs = append(inputs, o.onEntry.Lookup(variable))
		}
	}
	return inputs
}

// with returns the origin with another path.
func (o *origin) with(p *path) *origin {
	other := *o
	other.path = p
	return &other
}

// nameMemory gives names to the arbitrary contents of globals and structs, so that a model gives them values.
func (m *machine) nameMemory(o *origin) {
	name := func(address symbolic.Value, of *ctype.Type) {
		count := 0
		for leaf := range of.Leaves() {
			if count++; count > maxNamedScalars {
				return
			}
			if leaf.Bits.Width == 0 {
				_, _ = o.path.Load(address.Plus(symbolic.Constant(leaf.Offset)), leaf.Type.Scalar) // what cannot be read needs no name
			}
		}
	}
	for i, param := range o.function.Params {
		if param.Scalar == ctype.NoScalar {
			name(o.arguments[i], param.Type)
		}
	}
	for _, global := range m.program.Globals() {
		if o.known == arbitrary && !global.Const {
			name(m.globals[global], global.Type)
		}
	}
}

// ground returns the concrete origin that a model describes, or nil if a value does not fit its type.
func (o *origin) ground(model prover.Model, world *memory.World) *origin {
	g := o.path.Ground(model, world)
	if g == nil {
		return nil
	}
	concrete := o.with(o.path.with(g.State))
	p := concrete.path
	concrete.arguments, concrete.members = slices.Clone(o.arguments), maps.Clone(o.members)
	for i, param := range o.function.Params {
		concrete.arguments[i], p.slots[i].value = g.Value(o.arguments[i]), g.Value(p.slots[i].value)
		isInteger := param.Scalar != ctype.NoScalar && param.Scalar != ctype.Address
		if isInteger && !symbolic.InRange(concrete.arguments[i], param.Scalar).IsTrue() {
			return nil
		}
	}
	for each, value := range o.members {
		concrete.members[each] = g.Value(value)
	}
	concrete.onEntry, concrete.callers = g.Bindings(o.onEntry), g.Term(o.callers)
	concrete.outside = hiddenParts{g.Term(o.outside.unread), g.Term(o.outside.printed)}
	p.names, p.in, p.out = g.Bindings(p.names), g.Term(p.in), g.Term(p.out)
	if p.endless {
		p.in = term.Concat(p.in, entail.FreshInput(p.State))
	}
	return concrete
}
