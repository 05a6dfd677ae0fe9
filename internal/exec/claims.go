package exec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// callAsDeclared makes a call, and checks what the compiler takes on trust from the callee's declaration.
func (m *machine) callAsDeclared(a *activation, p *path, call *ir.Call, out []*path) []*path {
	if call.Purity != ir.Impure {
		if may := m.conductOfCallee(call); !may.isAllowedBy(call.Purity) {
			return m.callCheckingPurity(a, p, call, may, out)
		}
	}
	return m.callCheckingResult(a, p, call, out)
}

// callCheckingPurity watches a callee that may seem impure only because it reaches its own variables through pointers.
func (m *machine) callCheckingPurity(a *activation, p *path, call *ir.Call, may conduct, out []*path) []*path {
	fault := memory.NewFault(diag.Unsupported, "`"+call.Callee.Name+
		"` is declared pure or const, so the compiler may drop or merge its calls, but it may have effects or read what changes")
	if may.abstracts || may.allocates || may.input || may.output || may.stops || m.program.Function(call.Callee) == nil {
		m.fail(a, p, call.Site, fault)
		return out
	}
	reuse, outer, did := m.reuse, m.order.watching, &deed{memory: p.NewUsage()}
	m.reuse, m.order.watching = Reuse{}, did
	returned := m.callCheckingResult(a, p, call, nil)
	m.reuse, m.order.watching = reuse, outer
	if outer.include(did); did.summary().isAllowedBy(call.Purity) {
		return append(out, returned...)
	}
	for _, each := range returned {
		m.fail(a, each, call.Site, fault)
	}
	return out
}

func (m *machine) callCheckingResult(a *activation, p *path, call *ir.Call, out []*path) []*path {
	if check := m.claimOnResult(p, call); check != nil {
		for _, each := range m.callCheckingRestrict(a, p, call, nil) {
			// The path goes on, so that an error which follows from the result is found too.
			if err := check(each, each.slots[call.Target.Slot].value); err != nil {
				m.fail(a, each, call.Site, err)
			}
			out = append(out, each)
		}
		return out
	}
	return m.callCheckingRestrict(a, p, call, out)
}

func (m *machine) callCheckingRestrict(a *activation, p *path, call *ir.Call, out []*path) []*path {
	if len(call.Args) > 0 {
		if callee := m.program.Function(call.Callee); m.mayBreakRestrict(p, call, callee) {
			return m.callRestricted(a, p, call, callee, out)
		}
	}
	return m.call(a, p, call, out)
}

func (m *machine) conductOfCallee(call *ir.Call) conduct {
	m.order.prepare()
	// The arguments are the caller's business.
	may := m.conductOf(&ir.Call{Callee: call.Callee}, nil)
	if callee := m.program.Function(call.Callee); m.usesContract(callee) {
		needs, _ := unchangedAtoms(callee.Contract, func(logic.Atom) bool { return true })
		may.writes = slices.Contains(needs, memory.Full)
	}
	return may
}

func (c conduct) isAllowedBy(purity ir.Purity) bool {
	return !c.writes && !c.allocates && !c.input && !c.output && (c.abstracts || !c.stops) && (purity == ir.Pure || !c.reads)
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
func (m *machine) mayBreakRestrict(p *path, call *ir.Call, callee *ir.Function) bool {
	isRestricted := func(param *ir.Variable) bool { return param.Restrict }
	if callee == nil || callee.Body == nil || !slices.ContainsFunc(callee.Params, isRestricted) || m.usesContract(callee) {
		return false
	}
	restricted, others := p.NewUsage(), p.NewUsage()
	for _, global := range m.globals {
		p.NoteUse(others, global, 0, false)
	}
	for i, param := range callee.Params[:min(len(callee.Params), len(call.Args))] {
		pointer, err := m.evaluate(p, call.Args[i].Value)
		if err != nil || param.Scalar != ctype.Address {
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

func (m *machine) callRestricted(a *activation, p *path, call *ir.Call, callee *ir.Function, out []*path) []*path {
	watched := &restrictedCall{depth: a.depth + 1, origins: originsIn(callee), usages: map[*ir.Variable]*memory.Usage{nil: p.NewUsage()}}
	for _, param := range callee.Params {
		watched.usages[param] = p.NewUsage()
	}
	reuse, outer := m.reuse, m.order.restricted
	m.reuse, m.order.restricted = Reuse{}, watched
	returned := m.call(a, p, call, nil)
	m.reuse, m.order.restricted = reuse, outer
	for _, param := range callee.Params {
		if !param.Restrict || !watched.isShared(param) {
			continue
		}
		for _, each := range returned {
			m.fail(a, each, call.Site, memory.NewFault(diag.Unsupported, "`"+callee.Name+"` may write memory that it reaches both through the restricted pointer `"+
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

// originsIn follows the pointer parameters of a function through its assignments.
func originsIn(function *ir.Function) map[*ir.Variable]*ir.Variable {
	origins := map[*ir.Variable]*ir.Variable{}
	for _, param := range function.Params {
		origins[param] = param
	}
	for _, block := range function.Body.Blocks {
		for _, instruction := range block.Instructions {
			assign, assigns := instruction.(*ir.Assign)
			if !assigns {
				continue
			}
			if read, isRead := rootOf(assign.Value).(*ir.Read); isRead {
				if known, isKnown := origins[assign.Target]; !isKnown {
					origins[assign.Target] = origins[read.Variable]
				} else if known != origins[read.Variable] {
					origins[assign.Target] = nil
				}
			}
		}
	}
	return origins
}

func (m *machine) watchRestricted(a *activation, p *path, instruction ir.Instruction) {
	watched := m.order.restricted
	if _, isCall := instruction.(*ir.Call); isCall || a.depth != watched.depth {
		return
	}
	m.eachAccess(instruction, func(address ir.Expr, size int64, isWrite bool) {
		var origin *ir.Variable
		switch root := rootOf(address).(type) {
		case *ir.GlobalAddress:
		case *ir.Read:
			if origin = watched.origins[root.Variable]; origin == nil {
				return
			}
		default:
			return
		}
		if value, err := m.evaluate(p, address); err == nil {
			p.NoteUse(watched.usages[origin], value, size, isWrite)
		}
	})
}

func (p *path) checkNonNull(param *ir.Variable, value symbolic.Value) error {
	if !param.NonNull {
		return nil
	}
	return p.Require(p.isNonZero(value), diag.NullDereference, diag.Hedged{
		Possible: "`" + param.Name + "` may be null, although the definition of its function forbids that",
		Certain:  "`" + param.Name + "` is null, although the definition of its function forbids that",
	})
}
