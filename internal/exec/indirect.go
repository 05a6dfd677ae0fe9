package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// callThrough makes a call through a pointer, in each case for what that may be.
//
//	<k> p(v) => f(v) ...</k> ∧ p = &f
func (m *Machine) callThrough(a *Activation, p *config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	pointer, err := m.Eval.Evaluate(p, call.Pointer)
	if err == nil {
		return m.callValue(a, p, call, pointer, out)
	}
	retry := func(p *config.Path, _ bool) error { _, err := m.Eval.Evaluate(p, call.Pointer); return err }
	for _, each := range m.settle(a, p, call.Site, nil, retry, err, 0, 0) {
		out = m.callThrough(a, each, call, out)
	}
	return out
}

func (m *Machine) callValue(a *Activation, p *config.Path, call *ir.Call, pointer symbolic.Value, out []*config.Path) []*config.Path {
	var fault *memory.Fault
	switch symbol, isFunction := functionAt(pointer); {
	case isFunction:
		return m.callFunction(a, p, call, symbol, out)
	case pointer.Offset == 0 && pointer.Base != nil && pointer.Base.Op() == term.OpIte:
		return m.callEach(a, p, call, pointer.Base, out)
	case m.isInFirmware(pointer):
		return m.callFirmware(a, p, call, out)
	case call.HasContract() && m.mayLackCallback(call, pointer):
		fault = memory.NewFault(diag.Undecided, "the callback is not among the code that is given")
	case pointer.Same(symbolic.Value{}):
		fault = memory.NewFault(diag.NullDereference, "the function pointer that is called is null")
	case pointer.IsNumber() || symbolic.IsNowhere(pointer) || slices.ContainsFunc(symbolic.Pointers(pointer), symbolic.IsObject):
		fault = memory.NewFault(diag.InvalidDereference, "the pointer that is called leads to no function")
	default:
		return m.callUnknown(a, p, call, pointer, out)
	}
	m.Fail(a, p, call.Site, fault)
	return out
}

// isInFirmware reports whether a pointer is a fixed address on a machine without a system, where a ROM or another image may lie.
func (m *Machine) isInFirmware(pointer symbolic.Value) bool {
	address := symbolic.AsInteger(pointer)
	return m.Root.Target.System == ctype.Bare && address.IsNumber() && !address.Same(symbolic.Value{})
}

// callFirmware calls code of which only the pointer's contract can tell.
func (m *Machine) callFirmware(a *Activation, p *config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	if m.Effects.TrustsPointers(m.task.Program.Function(call.Callee)) {
		return m.step(a, p, call.Direct(call.Callee), out)
	}
	m.Fail(a, p, call.Site, memory.NewFault(diag.Undecided, "the code at this fixed address is not given; a contract on the pointer's type would stand in for it"))
	return out
}

func functionAt(pointer symbolic.Value) (symbol ir.Ref, isOne bool) {
	symbol, isOne = symbolic.FunctionOf(pointer.Base)
	return symbol, isOne && pointer.Offset == 0
}

// callFunction calls the function that a pointer has turned out to lead to.
func (m *Machine) callFunction(a *Activation, p *config.Path, call *ir.Call, symbol ir.Ref, out []*config.Path) []*config.Path {
	if err := CheckSignature(m.task.Program, call.Signature, symbol, m.Options); err != nil {
		m.Fail(a, p, call.Site, err)
		return out
	}
	contract := m.task.Program.Function(call.Callee)
	switch {
	case contract == nil:
		return m.step(a, p, m.task.Program.Linkage().CallOf(symbol, call), out)
	case m.Effects.TrustsPointers(contract):
		m.claim(p, symbol, call.Callee, call.Site)
		return m.step(a, p, call.Direct(call.Callee), out)
	}
	for _, each := range m.policy.Annotations.Check(m, a, p, m.preconditionDue(a, call, contract), nil) {
		out = m.step(a, each, m.task.Program.Linkage().CallOf(symbol, call), out)
	}
	return out
}

// CheckSignature returns a fault unless a function whose address is taken, or any that has a contract's type, may be called through a pointer of some type.
func CheckSignature(program ir.Program, pointer ir.Signature, symbol ir.Ref, options Options) error {
	var own ir.Signature
	if addressed := program.Linkage().Find(symbol); addressed != nil {
		own = addressed.Signature
	} else if contract := program.Function(symbol); contract != nil {
		own = contract.Signature
	}
	if pointer.Admits(own, options.Strict) {
		return nil
	}
	return memory.NewFault(diag.Type, "`"+logic.TitleOf(symbol.Name)+"` has the type `"+own.String()+"`, and is called through a pointer to `"+pointer.String()+"`")
}

// callUnknown makes a call through a pointer that is only a name: by its contract, or in each case that the facts leave.
func (m *Machine) callUnknown(a *Activation, p *config.Path, call *ir.Call, pointer symbolic.Value, out []*config.Path) []*config.Path {
	if call.HasContract() && m.admitsCallback(a, p, call, pointer) {
		for _, each := range m.Try(a, p, call.Site, nil, func(p *config.Path, _ bool) error {
			return p.Require(p.IsNonZero(pointer), diag.NullDereference, diag.Hedged{
				Possible: "the function pointer that is called may be null",
				Certain:  "the function pointer that is called is null",
			})
		}) {
			out = m.step(a, each, call.Direct(call.Callee), out)
		}
		return out
	}
	if choice := m.amongFunctions(p, pointer, call.Signature); choice != nil {
		return m.callValue(a, p, call, symbolic.ValueOf(choice), out)
	}
	message := "it is not known which function this calls; give the pointer's typedef, parameter or field a contract, as in `int (*f)(int x) /*@ ensures result >= 0 */`"
	if call.HasContract() {
		message = "it is not known that the function which this calls meets the pointer's contract; the pointer has passed through a type without that contract, or through memory that no annotation describes"
	}
	m.Fail(a, p, call.Site, memory.NewFault(diag.Undecided, message))
	return out
}

// amongFunctions writes a pointer as a choice among null and the functions that fit its type, or returns nil if it may be something else.
func (m *Machine) amongFunctions(p *config.Path, pointer symbolic.Value, signature ir.Signature) *term.Term {
	choice, isAmong := term.Int(0), pointer.Equals(symbolic.Value{})
	for _, symbol := range m.task.Program.Linkage().Fitting(signature) {
		address := symbolic.FunctionAddress(symbol)
		isIt := pointer.Equals(address)
		choice, isAmong = term.Ite(isIt, address.Term(), choice), term.Or(isAmong, isIt)
	}
	if !p.Proves(isAmong) {
		return nil
	}
	return choice
}

// callEach makes a call for each of the values that a pointer is a choice among.
func (m *Machine) callEach(a *Activation, p *config.Path, call *ir.Call, choice *term.Term, out []*config.Path) []*config.Path {
	rule := &choiceRule{choice: choice, values: map[*memory.State]*term.Term{}}
	cases, err := m.policy.Strategy.Cases(p, &memory.Split{Rule: rule})
	if err != nil {
		m.Fail(a, p, call.Site, err)
	}
	for _, each := range cases {
		if m.goesOn() {
			out = m.callValue(a, each, call, symbolic.ValueOf(rule.values[each.State]), out)
		}
	}
	return out
}

// A choiceRule splits a state by the value of a choice. All the ways to one value make one case.
type choiceRule struct {
	choice *term.Term
	// values gets that of each case.
	values map[*memory.State]*term.Term
}

// Cases implements memory.Rule.
func (r *choiceRule) Cases(s *memory.State) (cases []*memory.State) {
	for _, value := range alternativesOf(r.choice) {
		if guard := guardOf(r.choice, value, map[term.ID]*term.Term{}); !s.Glance(term.Not(guard)) {
			each := s.Clone()
			each.Assume(guard)
			cases, r.values[each] = append(cases, each), value
		}
	}
	return cases
}

// alternativesOf lists the terms that one is a choice among, each once.
func alternativesOf(choice *term.Term) (alternatives []*term.Term) {
	seen := map[term.ID]bool{}
	for pending := []*term.Term{choice}; len(pending) > 0; pending = pending[1:] {
		switch next := pending[0]; {
		case seen[next.ID()]:
		case next.Op() == term.OpIte:
			seen[next.ID()], pending = true, append(pending, next.Args()[1:]...)
		default:
			seen[next.ID()], alternatives = true, append(alternatives, next)
		}
	}
	return alternatives
}

// guardOf returns the formula that says that a choice falls on one of its alternatives.
func guardOf(choice, alternative *term.Term, known map[term.ID]*term.Term) *term.Term {
	if choice.Op() != term.OpIte {
		return term.Bool(term.Same(choice, alternative))
	}
	if known[choice.ID()] == nil {
		parts := choice.Args()
		known[choice.ID()] = term.Ite(parts[0], guardOf(parts[1], alternative, known), guardOf(parts[2], alternative, known))
	}
	return known[choice.ID()]
}
