package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Verify runs the task from the configuration that its annotations describe.
func (m *Machine) Verify() {
	switch o := m.Start(); {
	case o == nil:
	case m.task.Loop != nil:
		m.origin = o
		a := o.Activation
		m.startInLoop(&a, o.Path.Fork(), m.task.Loop)
		m.process(&a)
	default:
		m.Run(o)
	}
	m.warnOfVacuity()
}

// Run runs the task's function from an origin, which may be another machine's, and leaves that as it is.
func (m *Machine) Run(from *Origin) {
	m.origin, m.World, m.Eval.Addresses = from, from.World, from.Addresses
	a := from.Activation
	a.leave = func(p *config.Path, exit *ir.Return) {
		if from.Contract != nil {
			m.checkPostcondition(&a, p, exit, from.OnEntry)
		} else {
			m.endProgram(&a, p, exit)
		}
	}
	m.runBody(&a, from.Path.Fork(), config.Locals{})
}

// Execute runs the task's function from the globals' initial values and empty streams, whatever its contract says.
// Pass makes the arguments, which are scalars, and exit takes the value of each return.
func (m *Machine) Execute(pass func(*config.Path) ([]symbolic.Value, error), exit func(symbolic.Value) error) {
	p := m.createGlobals(&config.Path{State: m.World.NewState(), Streams: config.Streams{Input: config.NoIntegers(), Output: config.NoIntegers()}}, InitialGlobals)
	if p == nil {
		return
	}
	a := &Activation{Function: m.Root}
	m.task.Entry = true
	a.leave = func(p *config.Path, at *ir.Return) {
		for _, left := range m.leave(a, p, at, nil, func(_ *config.Path, value symbolic.Value) (config.Slot, error) { return config.Slot{Value: value}, nil }) {
			status := left.Slots[0].Value
			for _, each := range m.destruct(a, left) {
				m.Try(a, each, at.Site, nil, func(*config.Path, bool) error { return exit(status) })
			}
		}
	}
	var err error
	if a.Arguments, err = pass(p); err == nil {
		err = m.bindParameters(a, p, arguments{values: a.Arguments})
	}
	if err != nil {
		m.Fail(a, p, m.Root.Site, err)
		return
	}
	m.runBody(a, p, config.Locals{})
}

// Result returns what the machine has found. Under the policy of a proof, the task is proved
// if the machine was not cut short and has found nothing but warnings, and the claims hold.
func (m *Machine) Result() Result {
	result := Result{Findings: slices.Concat(m.findings, m.loans), Claims: m.claims, Origin: m.origin}
	if !m.stopped { // otherwise no loop is known to have been checked to its end
		result.Reached, result.Reused = slices.Concat(m.ran, m.skipped), m.reusedLoops()
	}
	return result
}

// startInLoop starts a loop that no other task reaches from its invariant alone.
func (m *Machine) startInLoop(a *Activation, p *config.Path, loop *ir.Loop) {
	var scopes []*ir.Scope
	for scope := loop.Head.Scope; scope != nil; scope = scope.Parent {
		scopes = append(scopes, scope)
	}
	variables := slices.DeleteFunc(slices.Clone(a.Function.Params), func(param *ir.Variable) bool { return param.Scalar == ctype.NoScalar })
	for _, scope := range slices.Backward(scopes) {
		variables = append(variables, scope.Variables...)
	}
	for _, variable := range variables {
		if variable.InMemory {
			p.Allocate(variable, memory.Unknown)
		} else {
			p.Assign(variable, p.Arbitrary(variable.Name, variable.Scalar))
		}
		m.origin.grantVariable(p, variable)
	}
	p.Scope = loop.Head.Scope
	a.leave = func(*config.Path, *ir.Return) {}

	fixed := &config.Induction{Names: m.namesAround(p, loop), Hidden: config.Dots{Unread: config.NoIntegers(), Printed: config.NoIntegers()}, Unfounded: true}
	invariant := a.Function.Invariant(loop)
	if invariant.In != nil {
		p.Endless = false
		if invariant.In.Open {
			fixed.Hidden.Unread = p.Fresh("input", config.Integers)
		}
	}
	if invariant.Out != nil && invariant.Out.Open {
		fixed.Hidden.Printed = p.Fresh("output", config.Integers)
	}
	for _, each := range m.startIteration(a, p, loop, fixed, nil) {
		a.enqueue(arrival{rank: 2 * loop.Head.Index, block: loop.Head, path: each})
	}
}

// namesAround gives arbitrary values to the logical variables that are bound by the time a loop runs.
func (m *Machine) namesAround(p *config.Path, loop *ir.Loop) *logic.Bindings {
	body := m.Root.Body
	var names []*term.Term
	add := func(assertion *logic.Assertion) {
		if assertion != nil {
			names = append(names, assertion.Fixed...)
		}
	}
	for _, block := range body.Blocks[:loop.Head.Index] {
		for _, instruction := range block.Instructions {
			switch instruction := instruction.(type) {
			case *ir.Assert:
				add(instruction.Assertion)
			case *ir.Assume:
				add(instruction.Assertion)
			}
		}
	}
	for _, earlier := range body.Loops[:loop.Number] {
		add(m.Root.Invariant(earlier))
	}
	if contract := m.Root.Contract; contract != nil {
		add(&contract.Pre)
	}
	return p.Close(nil, names...)
}
