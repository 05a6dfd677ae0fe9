package exec

import (
	"fmt"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// maxDepth bounds the calls in progress. A real stack of 8 MB holds about as many.
const maxDepth = 100_000

// call applies a function's contract, or else runs its body or its model.
func (m *machine) call(a *activation, p *path, call *ir.Call, out []*path) []*path {
	callee := m.program.Function(call.Callee)
	m.recording.enter(enteredAs(call.Callee, callee))
	switch {
	case callee == nil:
		return m.callIntrinsic(a, p, call, out)
	case callee.Contract == nil:
		return m.callBody(a, p, call, callee, out)
	case m.trial == nil || callee.Body == nil:
		return m.try(a, p, call.Site, out, func(p *path, speculate bool) error {
			return m.applyContract(a, p, call, callee, speculate)
		})
	}
	for _, each := range m.checkPrecondition(a, p, call, callee) {
		out = m.callBody(a, each, call, callee, out)
	}
	return out
}

func (m *machine) callBody(a *activation, p *path, call *ir.Call, callee *ir.Function, out []*path) []*path {
	passed, err := m.pass(p, call, callee)
	if err == nil {
		return m.runCall(a, p, call, callee, passed, out)
	}
	retry := func(p *path, _ bool) error { _, err := m.pass(p, call, callee); return err }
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
	// into is where a struct result goes.
	into symbolic.Value
	// confined is set for a callee with a contract.
	confined []entail.Confinement
}

// pass evaluates the arguments, and checks that the call fits the definition.
func (m *machine) pass(p *path, call *ir.Call, callee *ir.Function) (arguments, error) {
	passed := arguments{values: make([]symbolic.Value, len(callee.Params))}
	if problem := mismatch(call, callee); problem != "" {
		return passed, memory.NewFault(diag.Type, "the call does not fit the definition of `"+callee.Name+"`: "+problem)
	}
	for i, argument := range call.Args {
		value, err := m.evaluate(p, argument.Value)
		if err != nil {
			return passed, err
		}
		if i >= len(callee.Params) {
			continue
		}
		if param := callee.Params[i]; param.Scalar != ctype.NoScalar {
			value, err = m.convert(p, value, argument.Scalar, param.Scalar)
		} else {
			passed.structs = append(passed.structs, make([]memory.Snapshot, len(callee.Params)-len(passed.structs))...)
			passed.structs[i], err = m.readStruct(p, value, symbolic.Constant(param.Size), &call.Args[i].Source)
		}
		if passed.values[i] = value; err != nil {
			return passed, within(fmt.Sprintf("cannot read argument %d", i+1), err)
		}
	}
	var err error
	if call.Into != nil {
		passed.into, err = m.evaluate(p, call.Into)
	}
	return passed, err
}

// mismatch says what is wrong with a call that was made without a prototype, or returns "".
func mismatch(call *ir.Call, callee *ir.Function) string {
	if len(call.Args) < len(callee.Params) || len(call.Args) > len(callee.Params) && !callee.Variadic {
		return fmt.Sprintf("it takes %d arguments, not %d", len(callee.Params), len(call.Args))
	}
	for i, param := range callee.Params {
		given := call.Args[i].Scalar
		if given == param.Scalar {
			continue
		}
		isInteger := func(scalar ctype.Scalar) bool { return scalar != ctype.Address && scalar != ctype.NoScalar }
		if !isInteger(given) || !isInteger(param.Scalar) || given.Size() != max(param.Scalar.Size(), ctype.Int32.Size()) {
			return fmt.Sprintf("argument %d has another type", i+1)
		}
	}
	if call.Target != nil && call.Target.Scalar != callee.Result || call.Into != nil && callee.ResultSize == 0 {
		return "it returns another type"
	}
	return ""
}

// runCall runs the body of a function. Only a trial does that for one with a contract.
//
//	<k> f(v) ~> K => body </k> <env> E => x |-> v </env> <stack> . => (f, E, K) ...</stack>
func (m *machine) runCall(a *activation, p *path, call *ir.Call, callee *ir.Function, passed arguments, out []*path) []*path {
	inner := &activation{
		function: callee, caller: a, call: call, depth: a.depth + 1, arguments: passed.values,
		outside: hiddenParts{printed: p.out}, outerLoop: p.loop, isTrusted: a.isTrusted || callee.Contract != nil,
	}
	outer := m.running[callee]
	if outer != nil && !p.isFeasible() {
		return out
	}
	if inner.recursion.facts = p.Facts().ID(); outer != nil {
		inner.recursion = outer.recursion.next(p)
	}
	if err := m.checkDepth(inner); err != nil {
		m.fail(a, p, call.Site, err)
		return out
	}
	if m.running == nil {
		m.running = map[*ir.Function]*activation{}
	}
	m.running[callee] = inner
	saved := p.locals
	inner.trail, p.trail = p.trail, nil
	returned := m.activateOrRecall(inner, p, passed, outer != nil)
	m.running[callee] = outer

	for i, each := range returned {
		result := each.slots[0]
		each.trail = inner.trail.around(each.trail)
		if each.locals = saved; i < len(returned)-1 {
			each.slots = slices.Clone(saved.slots)
		}
		if call.Target != nil {
			each.slots[call.Target.Slot] = result
		}
	}
	return append(out, returned...)
}

func (m *machine) checkDepth(inner *activation) error {
	switch {
	case inner.recursion.count > m.options.Unroll:
		return memory.NewFault(diag.Bound, fmt.Sprintf("`%s` may recurse more than %d times; give it a contract, or raise --unroll", inner.function.Name, m.options.Unroll))
	case m.trial != nil && inner.depth > m.trial.maxDepth:
		return memory.NewFault(diag.Bound, "too many calls are in progress")
	case inner.depth <= maxDepth:
		return nil
	case m.console != nil:
		return memory.NewFault(diag.Limit, fmt.Sprintf("more than %d calls are in progress", maxDepth))
	default:
		return memory.NewFault(diag.Bound, fmt.Sprintf("more than %d calls are in progress", maxDepth))
	}
}

// activate runs a callee's body. Each path that it returns has one slot, which holds the result.
func (m *machine) activate(a *activation, p *path, passed arguments) []*path {
	var returned []*path
	a.leave = func(p *path, exit *ir.Return) {
		returned = m.returnToCaller(a, p, exit, passed.into, returned)
	}
	caller := p.locals
	if err := m.bindParameters(a, p, passed); err != nil {
		m.fail(a.caller, p, a.call.Site, err)
		return nil
	}
	m.filming().start(m, a, p, caller)
	m.jump(a, p, nil, a.function.Body.Blocks[0])
	m.process(a)
	if len(returned) > 1 {
		for _, each := range returned {
			each.names = nil
		}
		return m.join(returned, 1)
	}
	return returned
}

func (m *machine) bindParameters(a *activation, p *path, passed arguments) error {
	p.locals = locals{slots: make([]slot, max(a.function.Body.Slots, 1)), gotos: rounds{facts: p.Facts().ID()}}
	for i, param := range a.function.Params {
		err := p.checkNonNull(param, passed.values[i])
		switch {
		case err != nil:
		case !param.InMemory:
			p.assign(param, passed.values[i])
		case param.Scalar != ctype.NoScalar:
			err = p.Store(p.allocate(param, memory.Uninitialized), param.Scalar, passed.values[i])
		default:
			a.arguments[i] = p.allocate(param, memory.Uninitialized)
			err = p.Restore(a.arguments[i], passed.structs[i])
		}
		if err != nil {
			return err
		}
	}
	if passed.structs != nil && m.console == nil {
		a.rememberMembers(p)
	}
	return nil
}

// returnToCaller hands over the result, and ends the lives of the function's variables.
//
//	<k> return v; ~> _ => v ~> K </k> <env> _ => E </env> <stack> (f, E, K) => . ...</stack>
func (m *machine) returnToCaller(a *activation, p *path, exit *ir.Return, into symbolic.Value, out []*path) []*path {
	return m.leave(a, p, exit, out, func(p *path, value symbolic.Value) (slot, error) {
		switch {
		case exit.Value == nil && (a.call.Target != nil || a.call.Into != nil):
			return slot{}, errMissingReturn(a.function)
		case exit.Value != nil && a.function.ResultSize > 0: // It is read even if the caller drops it.
			bytes, err := m.readStruct(p, value, symbolic.Constant(a.function.ResultSize), &exit.Source)
			if err == nil && a.call.Into != nil {
				err = p.Restore(into, bytes)
			}
			return slot{}, within("cannot return the struct", err)
		case a.call.Target != nil:
			return slot{value: value, defined: term.True, isPointer: a.function.Result == ctype.Address}, nil
		default:
			return slot{}, nil
		}
	})
}

// leave evaluates a return's value, lets deliver use it, and then takes the function down.
// Each path that it appends has one slot, which holds what deliver gave.
func (m *machine) leave(a *activation, p *path, exit *ir.Return, out []*path, deliver func(*path, symbolic.Value) (slot, error)) []*path {
	p.leaveLoops(a, nil)
	var one [1]*path
	delivered := m.try(a, p, exit.Site, one[:0], func(p *path, _ bool) (err error) {
		var value symbolic.Value
		if exit.Value != nil {
			if value, err = m.evaluate(p, exit.Value); err != nil {
				return err
			}
		}
		result, err := deliver(p, value)
		if err == nil {
			p.result = result
		}
		return err
	})
	for _, each := range delivered {
		out = m.try(a, each, exit.Site, out, func(p *path, _ bool) error {
			err := p.moveToScope(nil)
			if err == nil {
				err = p.release(a.function.Params)
			}
			if err == nil {
				p.locals = locals{slots: append(p.slots[:0], p.result), names: p.names}
			}
			return err
		})
	}
	return out
}

func errMissingReturn(function *ir.Function) error {
	return memory.NewFault(diag.MissingReturn, "`"+function.Name+"` ends without returning a value")
}
