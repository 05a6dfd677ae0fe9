package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An Origin is the configuration in which a task's function starts. Runs use copies of it.
type Origin struct {
	Activation
	Path *config.Path
	// Contract is the function's, unless the task is a loop by itself. OnEntry binds its precondition's variables.
	Contract *logic.Contract
	OnEntry  *logic.Bindings
	World    *memory.World
	// Addresses holds that of each global.
	Addresses map[*ir.Global]symbolic.Value
	// Globals says what they hold.
	Globals GlobalState
	// granted are the callbacks that the function may take not to be null.
	granted []logic.Callback
}

// Start creates the globals and the arguments, and assumes the precondition. It returns nil if no run starts.
func (m *Machine) Start() *Origin {
	task, function := m.task, m.Root
	p := &config.Path{State: m.World.NewState()}
	p.Streams = config.Streams{Input: entail.FreshInput(p.State), Output: config.NoIntegers(), Endless: true}
	o := &Origin{World: m.World, Globals: ArbitraryGlobals}
	o.Activation = Activation{Function: function, Outside: config.Dots{Unread: config.NoIntegers(), Printed: config.NoIntegers()}, confined: task.Loop}
	switch {
	case task.Loop != nil:
	case task.Entry:
		o.Contract, o.Globals, o.Callers = function.Contract, InitialGlobals, config.NoIntegers()
	case function.Contract != nil:
		o.Contract, o.Globals = function.Contract, HandedOverGlobals
	}
	if o.Path = m.createGlobals(p, o.Globals); o.Path == nil {
		return nil
	}
	o.Addresses = m.Eval.Addresses
	err := m.bindParameters(&o.Activation, o.Path, arbitraryArguments(&o.Activation, o.Path))
	if err == nil && o.Contract != nil {
		err = m.enterContract(o)
	}
	if err != nil {
		m.Fail(&o.Activation, o.Path, function.Site, err)
		return nil
	}
	m.grantCallbacks(o)
	return o
}

// enterContract assumes the precondition, or checks as much of it as speaks of the start of the program.
func (m *Machine) enterContract(o *Origin) (err error) {
	p, pre := o.Path, &o.Contract.Pre
	isGlobal := func(reading logic.Reading) bool { return reading.Kind == logic.GlobalAddress }
	speaksOfStart := o.Globals == InitialGlobals && slices.ContainsFunc(pre.Readings, isGlobal)
	if speaksOfStart && len(m.task.Program.Linkage().Constructors) > 0 {
		return config.At(pre.Site, memory.NewFault(diag.Unsupported, "the contract of `main` speaks of globals, which a constructor may change first; an assertion in the body can say the same"))
	}
	bindings, err := m.readOnEntry(p, pre.Readings, o.Arguments)
	if err == nil && o.Globals == InitialGlobals {
		bindings, pre, err = m.checkStart(p, pre, bindings)
	}
	if err != nil {
		return config.At(pre.Site, err)
	}
	before := p.Clone()
	o.OnEntry = m.assumePrecondition(&o.Activation, p, pre, bindings)
	entail.NoteVolatile(p.State, pre.Heap, o.OnEntry)
	// What the arguments and the input are assumed to be cannot make up for the globals.
	if speaksOfStart && p.IsRefuted() {
		p.State = before
		return config.At(pre.Site, memory.NewFault(diag.Precondition, "at the start of the program, the precondition holds for no arguments and no input"))
	}
	return m.NoteAssumption(p, before, o.Contract.Site)
}

func arbitraryArguments(a *Activation, p *config.Path) arguments {
	params, target := a.Function.Params, p.Target()
	a.Arguments = make([]symbolic.Value, len(params))
	passed := arguments{values: a.Arguments}
	for i, param := range params {
		if param.Scalar != ctype.NoScalar {
			passed.values[i] = p.Arbitrary(param.Name, param.Scalar)
			continue
		}
		passed.structs = append(passed.structs, make([]memory.Snapshot, len(params)-len(passed.structs))...)
		passed.structs[i] = memory.Arbitrary(param.Type, symbolic.Constant(param.Size))
	}
	if !IsMain(a.Function) || len(params) < 2 || params[0].Scalar != target.Int.Scalar || !params[1].Scalar.IsAddress() {
		return passed
	}
	if len(params) > 2 && params[2].Scalar.IsAddress() { // The environment.
		p.Assume(term.Ne(passed.values[2].Term(), term.Int(0)))
	}
	if p.Assume(symbolic.Constant(1).AtMost(passed.values[0])); !describesArguments(a.Function.Contract) {
		size := passed.values[0].Plus(symbolic.Constant(1)).Times(symbolic.Constant(target.Address.Size()))
		passed.values[1] = p.Create(memory.Object{Name: params[1].Name, Storage: memory.Static, Size: size, Content: memory.Unknown, Align: target.Address.Size()})
	}
	return passed
}

// IsMain reports whether the function is one that the C runtime calls.
func IsMain(function *ir.Function) bool { return function.Name == "main" }

// Inputs lists the integer arguments, and then the values of the names that the precondition binds.
func (o *Origin) Inputs() []*term.Term {
	var inputs []*term.Term
	for i, param := range o.Function.Params {
		if param.Scalar != ctype.NoScalar && !param.Scalar.IsAddress() {
			inputs = append(inputs, o.Arguments[i].Term())
		}
	}
	if o.Contract != nil {
		for _, variable := range o.Contract.Pre.Fixed {
			inputs = append(inputs, o.OnEntry.Lookup(variable))
		}
	}
	return inputs
}

// With returns the origin with another path.
func (o *Origin) With(p *config.Path) *Origin {
	other := *o
	other.Path = p
	return &other
}

// MeetsPrecondition matches an origin against the precondition afresh, so that nothing rests on how it was made.
func (m *Machine) MeetsPrecondition(o *Origin) bool {
	if o.Contract == nil {
		return true
	}
	// Some function that meets its contract can stand behind each callback, since a run ends where it calls one.
	p := o.Path.Fork()
	for _, given := range o.Contract.Pre.Callbacks {
		p.Assume(o.OnEntry.Apply(given.Meets()))
	}
	wanted := demand{assertion: &o.Contract.Pre, code: diag.Precondition, peek: true, callers: o.Callers}
	_, _, err := m.consume(p, wanted, o.OnEntry, o.Outside)
	return err == nil
}
