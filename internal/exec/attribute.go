package exec

import (
	"fmt"
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// callAsDeclared makes a call, and checks what the compiler takes on trust from the callee's declaration.
func (m *Machine) callAsDeclared(a *Activation, p *config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	if call.Claims != (ctype.Claims{}) {
		return m.callCheckingClaims(a, p, call, out)
	}
	if call.Purity != ir.Impure {
		if may := m.Effects.OfCallee(call); !may.IsAllowedBy(call.Purity) {
			return m.callCheckingPurity(a, p, call, may, out)
		}
	}
	return m.callCheckingResult(a, p, call, out)
}

// callCheckingClaims holds a function that a pointer has led to to nonnull, noreturn and returns_nonnull.
func (m *Machine) callCheckingClaims(a *Activation, p *config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	plain, name := *call, "`"+call.Callee.Name+"`"
	plain.Claims = ctype.Claims{}
	var returned []*config.Path
	for _, each := range m.Try(a, p, call.Site, nil, func(p *config.Path, _ bool) error { return m.checkArguments(p, call) }) {
		returned = m.callAsDeclared(a, each, &plain, returned)
	}
	for _, each := range returned {
		out = m.Try(a, each, call.Site, out, func(p *config.Path, _ bool) error {
			switch {
			case call.Claims.NoReturn:
				return memory.NewFault(diag.Assertion, name+" returns, although it is declared noreturn")
			case call.Claims.ReturnsNonNull && call.Target != nil && call.Target.Scalar.IsAddress():
				return requireNonNull(p, p.Slots[call.Target.Slot].Value, "the result of "+name, "it is declared returns_nonnull")
			default:
				return nil
			}
		})
	}
	return out
}

func (m *Machine) checkArguments(p *config.Path, call *ir.Call) error {
	for i, argument := range call.Args {
		if !argument.Scalar.IsAddress() || call.Claims.NonNull>>min(i, 63)&1 == 0 {
			continue
		}
		value, err := m.Eval.Evaluate(p, argument.Value)
		if err == nil {
			err = requireNonNull(p, value, fmt.Sprintf("argument %d of `%s`", i+1, call.Callee.Name), "its declaration forbids that")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// callCheckingPurity watches a callee that may seem impure only because it reaches its own variables through pointers.
func (m *Machine) callCheckingPurity(a *Activation, p *config.Path, call *ir.Call, may effect.Set, out []*config.Path) []*config.Path {
	fault := memory.NewFault(diag.Unsupported, "`"+call.Callee.Name+
		"` is declared pure or const, so the compiler may drop or merge its calls, but it may have effects or read what changes")
	if may.Abstracts || may.Allocates || may.Input || may.Output || may.Stops || m.task.Program.Function(call.Callee) == nil {
		m.Fail(a, p, call.Site, fault)
		return out
	}
	outer, did := m.watch.activity, &activity{memory: p.NewUsage()}
	m.watch.activity = did
	returned := m.callCheckingResult(a, p, call, nil)
	m.watch.activity = outer
	if outer.include(did); did.summary().IsAllowedBy(call.Purity) {
		return append(out, returned...)
	}
	for _, each := range returned {
		m.Fail(a, each, call.Site, fault)
	}
	return out
}

func (m *Machine) callCheckingResult(a *Activation, p *config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	if check := m.policy.Platform.ClaimOn(&m.Eval, p, call); check != nil {
		for _, each := range m.callCheckingRestrict(a, p, call, nil) {
			// The path goes on, so that an error which follows from the result is found too.
			if err := check(each, each.Slots[call.Target.Slot].Value); err != nil {
				m.Fail(a, each, call.Site, err)
			}
			out = append(out, each)
		}
		return out
	}
	return m.callCheckingRestrict(a, p, call, out)
}

func (m *Machine) callCheckingRestrict(a *Activation, p *config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	if len(call.Args) > 0 {
		if callee := m.task.Program.Function(call.Callee); m.mayBreakRestrict(p, call, callee) {
			return m.callRestricted(a, p, call, callee, out)
		}
	}
	return m.call(a, p, call, out)
}

// A restrictedCall holds what a function has done itself through each pointer parameter, and to globals by name.
type restrictedCall struct {
	depth int
	// origins gives the parameter that a variable's value comes from, or nil if there are several.
	origins map[*ir.Variable]*ir.Variable
	// usages holds those of the globals under nil.
	usages map[*ir.Variable]*memory.Usage
}

// mayBreakRestrict reports whether a restricted argument points into a global, or into the same object as another.
func (m *Machine) mayBreakRestrict(p *config.Path, call *ir.Call, callee *ir.Function) bool {
	isRestricted := func(param *ir.Variable) bool { return param.Restrict }
	if callee == nil || callee.Body == nil || !slices.ContainsFunc(callee.Params, isRestricted) || m.Effects.UsesContract(callee) {
		return false
	}
	restricted, others := p.NewUsage(), p.NewUsage()
	for _, global := range m.Eval.Addresses {
		p.NoteUse(others, global, 0, false)
	}
	for i, param := range callee.Params[:min(len(callee.Params), len(call.Args))] {
		pointer, err := m.Eval.Evaluate(p, call.Args[i].Value)
		if err != nil || !param.Scalar.IsAddress() {
			continue
		}
		own := p.NewUsage()
		if p.NoteUse(own, pointer, 0, true); own.MeetsAtOneBase(restricted) {
			return true
		}
		if param.Restrict {
			restricted.Include(own)
		} else {
			others.Include(own)
		}
	}
	return restricted.MeetsAtOneBase(others)
}

func (m *Machine) callRestricted(a *Activation, p *config.Path, call *ir.Call, callee *ir.Function, out []*config.Path) []*config.Path {
	watched := &restrictedCall{depth: a.depth + 1, origins: effect.Origins(callee), usages: map[*ir.Variable]*memory.Usage{nil: p.NewUsage()}}
	for _, param := range callee.Params {
		watched.usages[param] = p.NewUsage()
	}
	outer := m.watch.restricted
	m.watch.restricted = watched
	returned := m.call(a, p, call, nil)
	m.watch.restricted = outer
	for _, param := range callee.Params {
		if !param.Restrict || !watched.isShared(param) {
			continue
		}
		for _, each := range returned {
			m.Fail(a, each, call.Site, memory.NewFault(diag.Unsupported, "`"+callee.Name+"` may write memory that it reaches both through the restricted pointer `"+
				param.Name+"` and in another way, which lets the compiler reorder the accesses"))
		}
		return out
	}
	return append(out, returned...)
}

func (r *restrictedCall) isShared(param *ir.Variable) bool {
	for other, usage := range r.usages {
		if other != param && usage.MeetsAtOneBase(r.usages[param]) {
			return true
		}
	}
	return false
}

func (m *Machine) watchRestricted(a *Activation, p *config.Path, instruction ir.Instruction) {
	watched := m.watch.restricted
	if _, isCall := instruction.(*ir.Call); isCall || a.depth != watched.depth {
		return
	}
	m.Effects.EachAccess(instruction, func(address ir.Expr, size int64, isWrite bool) {
		var origin *ir.Variable
		switch root := ir.RootOf(address).(type) {
		case *ir.GlobalAddress:
		case *ir.Read:
			if origin = watched.origins[root.Variable]; origin == nil {
				return
			}
		default:
			return
		}
		if value, err := m.Eval.Evaluate(p, address); err == nil {
			p.NoteUse(watched.usages[origin], value, size, isWrite)
		}
	})
}

func checkNonNull(p *config.Path, param *ir.Variable, value symbolic.Value) error {
	if !param.NonNull {
		return nil
	}
	return requireNonNull(p, value, "`"+param.Name+"`", "the definition of its function forbids that")
}

func requireNonNull(p *config.Path, value symbolic.Value, subject, reason string) error {
	return p.Require(p.IsNonZero(value), diag.NullDereference, diag.Hedged{
		Possible: subject + " may be null, although " + reason,
		Certain:  subject + " is null, although " + reason,
	})
}
