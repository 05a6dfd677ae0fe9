package exec

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Claim says that a function meets the contract of a pointer's type. A machine takes it for a fact at once, and its task
// is proved only if the claim is too. That proof may rest on the claim itself, as that of a recursive function does on its contract.
type Claim struct {
	// Function is a symbol, or another such contract.
	Function, Contract ir.Ref
	Site               diag.Site
}

// conform applies the rule of a conversion to a type with a contract.
// A pointer that it learns nothing of is refused where it is called or handed over.
func (m *Machine) conform(p *config.Path, conversion *ir.Conform) error {
	pointer, err := m.Eval.Evaluate(p, conversion.Pointer)
	if err != nil {
		return err
	}
	for _, each := range alternativesOf(pointer.Term()) {
		symbol, isFunction := symbolic.FunctionOf(each)
		switch {
		case isFunction:
			if !p.Glance(term.Not(guardOf(pointer.Term(), each, map[term.ID]*term.Term{}))) {
				m.claim(p, symbol, conversion.Contract, conversion.Site)
			}
		case m.isInFirmware(symbolic.ValueOf(each)):
			p.Assume(logic.Callback{Contract: conversion.Contract.Name, Pointer: each}.Meets())
		case each.IsValue():
		case conversion.From != ir.Ref{}:
			m.addClaim(p, Claim{conversion.From, conversion.Contract, conversion.Site})
			old, converted := logic.Callback{Contract: conversion.From.Name, Pointer: each}, logic.Callback{Contract: conversion.Contract.Name, Pointer: each}
			p.Assume(term.Implies(old.Meets(), converted.Meets()))
		}
	}
	return nil
}

// claim adds the fact that a function meets a contract, unless the path has it.
func (m *Machine) claim(p *config.Path, symbol, contract ir.Ref, site diag.Site) {
	if meets := (logic.Callback{Contract: contract.Name, Pointer: symbolic.FunctionAddress(symbol).Term()}).Meets(); !p.Plainly(meets) {
		m.addClaim(p, Claim{symbol, contract, site})
		p.Assume(meets)
	}
}

func (m *Machine) addClaim(p *config.Path, added Claim) {
	m.tally.Reports++ // Code that is skipped makes no claims.
	if !slices.ContainsFunc(m.claims, added.same) && m.Effects.TrustsPointers(m.task.Program.Function(added.Contract)) && !p.IsRefuted() {
		m.claims = append(m.claims, added)
	}
}

func (c Claim) same(other Claim) bool {
	return c.Function == other.Function && c.Contract == other.Contract && c.Site.Same(other.Site)
}

// claimInitial holds an initialiser to its contracts in a task that does not run it, since the program may have no main.
func (m *Machine) claimInitial(p *config.Path, initializer *ir.Body) {
	for _, block := range initializer.Blocks {
		for _, instruction := range block.Instructions {
			conversion, converts := instruction.(*ir.Conform)
			if !converts {
				continue
			}
			if address, isPlain := conversion.Pointer.(*ir.FunctionAddress); isPlain {
				if symbol, isFunction := functionAt(m.Eval.FunctionAddress(address.Function)); isFunction {
					m.claim(p, symbol, conversion.Contract, conversion.Site)
				}
			}
		}
	}
}

// grantCallbacks notes the callbacks that a task may call without a test: those of its precondition or,
// if it starts in any state, those in its parameters and in the globals.
func (m *Machine) grantCallbacks(o *Origin) {
	if o.Contract != nil {
		if pre := &o.Contract.Pre; pre.TakesCallbacksForGranted() {
			for _, given := range pre.Callbacks {
				o.granted = append(o.granted, logic.Callback{Contract: given.Contract, Pointer: o.OnEntry.Apply(given.Pointer)})
			}
		}
		return
	}
	for _, param := range o.Function.Params {
		o.grantVariable(o.Path, param)
	}
	for _, global := range m.task.Program.Globals() {
		if o.Globals == ArbitraryGlobals && !global.Const {
			o.grantMemory(o.Path, o.Addresses[global], global.Type)
		}
	}
}

func (o *Origin) grantVariable(p *config.Path, variable *ir.Variable) {
	if held := p.Slots[variable.Slot].Value; variable.InMemory {
		o.grantMemory(p, held, variable.Type)
	} else if contract := logic.ContractOf(variable.Type); contract != "" {
		o.grant(p, contract, held)
	}
}

func (o *Origin) grantMemory(p *config.Path, address symbolic.Value, typ *ctype.Type) {
	for offset, contract := range logic.CallbacksIn(typ) {
		pointer, err := p.Load(address.Plus(symbolic.Constant(offset)), p.Target().Address)
		if err != nil || len(o.granted) >= maxGranted {
			return
		}
		o.grant(p, contract, pointer)
	}
}

func (o *Origin) grant(p *config.Path, contract string, pointer symbolic.Value) {
	given := logic.Callback{Contract: contract, Pointer: pointer.Term()}
	p.Assume(given.IsValid())
	o.granted = append(o.granted, given)
}

// isGranted reports whether a callback comes from outside the task, and is someone else's to answer for.
func (m *Machine) isGranted(callback logic.Callback) bool {
	m.tally.Reports++ // No key holds the answer.
	isStrange := func(pointer *term.Term) bool {
		return !slices.ContainsFunc(m.origin.granted, func(given logic.Callback) bool {
			return given.Contract == callback.Contract && term.Same(given.Pointer, pointer)
		})
	}
	return m.origin != nil && !slices.ContainsFunc(alternativesOf(callback.Pointer), isStrange)
}

// admitsCallback reports whether a contract stands for the pointer that a call goes through, if that is not null.
func (m *Machine) admitsCallback(a *Activation, p *config.Path, call *ir.Call, pointer symbolic.Value) bool {
	callback := logic.Callback{Contract: call.Callee.Name, Pointer: pointer.Term()}
	if !p.Proves(callback.IsValid()) {
		return false
	}
	// A pointer that is plainly null is an error, and not a way to make the path infeasible.
	if isNonNull := p.IsNonZero(pointer); !p.Glance(isNonNull) && m.isGranted(callback) && !effect.IsTested(a.Function, call) && !p.Proves(term.Not(isNonNull)) {
		p.Assume(isNonNull)
	}
	return true
}

// mayLackCallback reports whether a number stands for a callback from outside, as it does in a run from made-up inputs.
func (m *Machine) mayLackCallback(call *ir.Call, pointer symbolic.Value) bool {
	if !pointer.IsNumber() || m.origin == nil || m.Effects.TrustsPointers(m.task.Program.Function(call.Callee)) {
		return false
	}
	return m.origin.Globals == ArbitraryGlobals || len(m.origin.granted) > 0 || !pointer.Same(symbolic.Value{}) && m.origin.Globals != InitialGlobals
}

// lendCallbacks makes a loan of each callback that may be null, and that a callee may take for granted.
func (m *Machine) lendCallbacks(p *config.Path, call *ir.Call, callee *ir.Function, bindings *logic.Bindings) {
	pre := &callee.Contract.Pre
	if !pre.TakesCallbacksForGranted() {
		return
	}
	for _, given := range pre.Callbacks {
		given.Pointer = bindings.Apply(given.Pointer)
		if p.Proves(p.IsNonZero(symbolic.ValueOf(given.Pointer))) || m.isGranted(given) && !p.Proves(term.Eq(given.Pointer, term.Int(0))) {
			continue
		}
		message := "undecided whether `" + callee.Name + "` calls the `" + logic.TitleOf(given.Contract) + "` that it is given, which may be null; its contract could say which callbacks must not be"
		m.addLoan(Finding{Finding: diag.Finding{Code: diag.Undecided, Message: message, Site: call.Site}, Loop: p.Loop.Task(), Loan: &effect.Loan{Callback: given.Contract}})
	}
}

// checkCallbacks holds the variables that a loop writes to the contracts of their types, which every invariant implies.
func checkCallbacks(p *config.Path, loop *ir.Loop, code diag.Code) error {
	for _, variable := range loop.Written {
		held, contract := p.Slots[variable.Slot], logic.ContractOf(variable.Type)
		if contract == "" || variable.InMemory || held.Defined == nil {
			continue
		}
		isValid := logic.Callback{Contract: contract, Pointer: held.Value.Term()}.IsValid()
		if err := p.Require(term.Implies(held.Defined, isValid), code, diag.Text("`"+variable.Name+"` may not meet the contract of its type")); err != nil {
			return err
		}
	}
	return nil
}

// assumeCallback says of a variable that has been given any value that it meets the contract of its type, if it has one.
func assumeCallback(p *config.Path, variable *ir.Variable, value symbolic.Value) {
	if contract := logic.ContractOf(variable.Type); contract != "" {
		p.Assume(logic.Callback{Contract: contract, Pointer: value.Term()}.IsValid())
	}
}
