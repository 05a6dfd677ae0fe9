package exec

import (
	"fmt"
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/eval/arglist"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// call applies a function's contract, or else runs its body or its model.
func (m *Machine) call(a *Activation, p *config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	callee := m.task.Program.Function(call.Callee)
	if m.memo.Runs != nil {
		m.memo.Runs.NoteCall(call.Callee, callee)
	}
	switch {
	case callee == nil && len(ir.RunAtEnd(m.task.Program, call)) > 0:
		for _, each := range m.destruct(a, p) {
			out = m.callLibrary(a, each, call, out)
		}
		return out
	case callee == nil:
		return m.callLibrary(a, p, call, out)
	case callee.Contract == nil:
		return m.callBody(a, p, call, callee, out)
	case m.Effects.UsesContract(callee):
		return m.Try(a, p, call.Site, out, func(p *config.Path, speculate bool) error {
			return m.applyContract(a, p, call, callee, speculate)
		})
	}
	for _, each := range m.policy.Annotations.Check(m, a, p, m.preconditionDue(a, call, callee), nil) {
		out = m.callBody(a, each, call, callee, out)
	}
	return out
}

func (m *Machine) callBody(a *Activation, p *config.Path, call *ir.Call, callee *ir.Function, out []*config.Path) []*config.Path {
	passed, err := m.pass(p, call, callee)
	if err == nil {
		return m.runLending(a, p, call, callee, passed, out)
	}
	retry := func(p *config.Path, _ bool) error { _, err := m.pass(p, call, callee); return err }
	for _, each := range m.settle(a, p, call.Site, nil, retry, err, 0, 0) {
		out = m.callBody(a, each, call, callee, out)
	}
	return out
}

// arguments are what a call passes. The value of a struct is the address of the caller's copy.
type arguments struct {
	values []symbolic.Value
	// structs has an entry for each argument, if any of them is a struct.
	structs []memory.Snapshot
	// further are those that follow the parameters.
	further []arglist.Argument
	// shared are the va_lists that the callee gets by their address, and copied those that it gets as structs.
	shared, copied []lentList
	// into is where a struct result goes.
	into symbolic.Value
	// confined is set for a callee with a contract.
	confined []entail.Confinement
}

// pass evaluates the arguments, and checks that the call fits the definition.
func (m *Machine) pass(p *config.Path, call *ir.Call, callee *ir.Function) (arguments, error) {
	passed := arguments{values: make([]symbolic.Value, len(callee.Params))}
	if problem := mismatch(call, callee, p.Target()); problem != "" {
		return passed, memory.NewFault(diag.Type, "the call does not fit the definition of `"+callee.Name+"`: "+problem)
	}
	for i, argument := range call.Args {
		value, err := m.Eval.Evaluate(p, argument.Value)
		if err != nil {
			return passed, err
		}
		if i >= len(callee.Params) {
			further := arglist.Argument{Scalar: argument.Scalar, Value: value, Size: argument.Scalar.Size()}
			if argument.Scalar == ctype.NoScalar {
				further.Size, further.Record = argument.Size, argument.Record
				further.Bytes, err = m.Eval.ReadStruct(p, value, symbolic.Constant(argument.Size), &call.Args[i].Source)
			}
			if passed.further = append(passed.further, further); err != nil {
				return passed, config.During(fmt.Sprintf("cannot read argument %d", i+1), err)
			}
			continue
		}
		if param := callee.Params[i]; param.Scalar != ctype.NoScalar {
			value, err = m.Eval.Convert(p, value, argument.Scalar, param.Scalar)
		} else {
			passed.structs = append(passed.structs, make([]memory.Snapshot, len(callee.Params)-len(passed.structs))...)
			passed.structs[i], err = m.Eval.ReadStruct(p, value, symbolic.Constant(param.Size), &call.Args[i].Source)
		}
		if err == nil && arglist.IsList(callee.Params[i].Type, p.Target()) {
			err = passed.lend(p, i, value)
		}
		if passed.values[i] = value; err != nil {
			return passed, config.During(fmt.Sprintf("cannot read argument %d", i+1), err)
		}
	}
	var err error
	if call.Into != nil {
		passed.into, err = m.Eval.Evaluate(p, call.Into)
	}
	return passed, err
}

// mismatch says what is wrong with a call that was made without a prototype, or returns "".
func mismatch(call *ir.Call, callee *ir.Function, target *ctype.Target) string {
	if len(call.Args) < len(callee.Params) || len(call.Args) > len(callee.Params) && !callee.Variadic {
		return fmt.Sprintf("it takes %d arguments, not %d", len(callee.Params), len(call.Args))
	}
	if call.Signature.Convention != callee.Signature.Convention {
		return "it has another calling convention"
	}
	for i, param := range callee.Params {
		if !isPromotedFrom(call.Args[i], param, target, callee.Signature.Prototype) {
			return fmt.Sprintf("argument %d has another type", i+1)
		}
	}
	if call.Target != nil && call.Target.Scalar != callee.Result || call.Into != nil && callee.ResultSize == 0 {
		return "it returns another type"
	}
	return ""
}

// isPromotedFrom reports whether an argument has the type of a parameter, or what the usual promotions make of that.
// Only a definition without a prototype looks for a double where it has a float.
func isPromotedFrom(argument ir.Argument, param *ir.Variable, target *ctype.Target, hasPrototype bool) bool {
	switch given := argument.Scalar; {
	case given == param.Scalar:
		return given != ctype.NoScalar || argument.Size == param.Size
	case given.IsInteger() && param.Scalar.IsInteger():
		return given.Size() == max(param.Scalar.Size(), target.Int.Size())
	default:
		return !hasPrototype && given == target.Double.Scalar && param.Scalar == target.Float.Scalar
	}
}

// runCall runs the body of a function.
//
//	<k> f(v) ~> K => body </k> <env> E => x |-> v </env> <stack> . => (f, E, K) ...</stack>
func (m *Machine) runCall(a *Activation, p *config.Path, call *ir.Call, callee *ir.Function, passed arguments, out []*config.Path) []*config.Path {
	inner := &Activation{
		Function: callee, Caller: a, Call: call, depth: a.depth + 1, Arguments: passed.values,
		Outside: config.Dots{Printed: p.Output}, outerLoop: p.Loop, InContract: a.InContract || callee.Contract != nil,
	}
	outer := m.running[callee]
	if outer != nil && !p.MayBeFeasible() {
		return out
	}
	if inner.recursion.Facts = p.Facts().ID(); outer != nil {
		inner.recursion = outer.recursion.Next(p)
	}
	if err := m.checkDepth(inner); err != nil {
		m.Fail(a, p, call.Site, err)
		return out
	}
	if m.running == nil {
		m.running = map[*ir.Function]*Activation{}
	}
	m.running[callee] = inner
	saved := p.Locals
	inner.trail, p.Trail = p.Trail, nil
	returned := m.activateByMemo(inner, p, passed, outer != nil)
	m.running[callee] = outer

	for i, each := range returned {
		result := each.Slots[0]
		each.Trail = inner.trail.ThenCall(each.Trail)
		if each.Locals = saved; i < len(returned)-1 {
			each.Slots = slices.Clone(saved.Slots)
		}
		if call.Target != nil {
			each.Slots[call.Target.Slot] = result
		}
	}
	return append(out, returned...)
}

func (m *Machine) checkDepth(inner *Activation) error {
	if inner.recursion.Count > m.Options.Unroll {
		return memory.NewFault(diag.Bound, fmt.Sprintf("`%s` may recurse more than %d times; give it a contract, or raise --unroll", inner.Function.Name, m.Options.Unroll))
	}
	return m.policy.Strategy.CheckDepth(inner.depth)
}

// activate runs a callee's body. Each path that it returns has one slot, which holds the result.
func (m *Machine) activate(a *Activation, p *config.Path, passed arguments) []*config.Path {
	var returned []*config.Path
	a.leave = func(p *config.Path, exit *ir.Return) {
		if passed.copied == nil {
			returned = m.returnToCaller(a, p, exit, passed.into, returned)
			return
		}
		for _, each := range m.takeBackCopies(a, p, exit, passed.copied, nil) {
			returned = m.returnToCaller(a, each, exit, passed.into, returned)
		}
	}
	caller := p.Locals
	if err := m.bindParameters(a, p, passed); err != nil {
		m.Fail(a.Caller, p, a.Call.Site, err)
		return nil
	}
	m.runBody(a, p, caller)
	if len(returned) > 1 {
		for _, each := range returned {
			each.Names = nil
		}
		return config.Join(returned, 1, m.hasTime)
	}
	return returned
}

func (m *Machine) bindParameters(a *Activation, p *config.Path, passed arguments) error {
	p.Locals = config.Locals{Slots: make([]config.Slot, max(a.Function.Body.Slots, 1)), Gotos: config.Rounds{Facts: p.Facts().ID()}}
	for i, param := range a.Function.Params {
		err := checkNonNull(p, param, passed.values[i])
		switch {
		case err != nil:
		case !param.InMemory:
			p.Assign(param, passed.values[i])
		case param.Scalar != ctype.NoScalar:
			err = p.Store(p.Allocate(param, memory.Uninitialized), param.Scalar, passed.values[i])
		default:
			a.Arguments[i] = p.Allocate(param, memory.Uninitialized)
			err = p.Restore(a.Arguments[i], passed.structs[i])
		}
		if err != nil {
			return err
		}
	}
	if passed.structs != nil {
		m.rememberMembers(a, p)
	}
	if a.Function.Variadic && a.Call != nil {
		return arglist.Pass(p, passed.further, a.Call.Site)
	}
	return nil
}

// returnToCaller hands over the result, and ends the lives of the function's variables.
//
//	<k> return v; ~> _ => v ~> K </k> <env> _ => E </env> <stack> (f, E, K) => . ...</stack>
func (m *Machine) returnToCaller(a *Activation, p *config.Path, exit *ir.Return, into symbolic.Value, out []*config.Path) []*config.Path {
	return m.leave(a, p, exit, out, func(p *config.Path, value symbolic.Value) (config.Slot, error) {
		switch {
		case exit.Value == nil && (a.Call.Target != nil || a.Call.Into != nil):
			return config.Slot{}, errMissingReturn(a.Function)
		case exit.Value != nil && a.Function.ResultSize > 0: // It is read even if the caller drops it.
			bytes, err := m.Eval.ReadStruct(p, value, symbolic.Constant(a.Function.ResultSize), &exit.Source)
			if err == nil && a.Call.Into != nil {
				err = p.Restore(into, bytes)
			}
			return config.Slot{}, config.During("cannot return the struct", err)
		case a.Call.Target != nil:
			return config.Slot{Value: value, Defined: term.True, IsPointer: a.Function.Result.IsAddress()}, nil
		default:
			return config.Slot{}, nil
		}
	})
}

// leave evaluates a return's value, lets deliver use it, and then takes the function down.
// Each path that it appends has one slot, which holds what deliver gave.
func (m *Machine) leave(a *Activation, p *config.Path, exit *ir.Return, out []*config.Path, deliver func(*config.Path, symbolic.Value) (config.Slot, error)) []*config.Path {
	p.LeaveLoops(a.outerLoop, nil)
	var one [1]*config.Path
	delivered := m.Try(a, p, exit.Site, one[:0], func(p *config.Path, _ bool) (err error) {
		var value symbolic.Value
		if exit.Value != nil {
			if value, err = m.Eval.Evaluate(p, exit.Value); err != nil {
				return err
			}
		}
		result, err := deliver(p, value)
		if err == nil {
			p.Result = result
		}
		return err
	})
	for _, each := range delivered {
		out = m.Try(a, each, exit.Site, out, func(p *config.Path, _ bool) error {
			err := p.MoveToScope(nil)
			if err == nil {
				err = p.EndLives(a.Function.Params)
			}
			if err == nil {
				err = p.ReleaseReserved(0)
			}
			if err == nil {
				p.Locals = config.Locals{Slots: append(p.Slots[:0], p.Result), Names: p.Names}
			}
			return err
		})
	}
	return out
}

func errMissingReturn(function *ir.Function) error {
	return memory.NewFault(diag.MissingReturn, "`"+function.Name+"` ends without returning a value")
}
