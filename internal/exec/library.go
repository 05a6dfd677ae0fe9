package exec

import (
	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
)

// callLibrary makes a call of the library in each of the ways that the strategy follows.
func (m *Machine) callLibrary(a *Activation, p *config.Path, call *ir.Call, out []*config.Path) []*config.Path {
	library := m.policy.Library
	if !library.Has(call.Callee.Name) {
		m.Fail(a, p, call.Site, m.errUndefined(call.Callee))
		return out
	}
	if call.Signature.Convention != "" {
		m.Fail(a, p, call.Site, memory.NewFault(diag.Type, "the library's `"+call.Callee.Name+"` has another calling convention"))
		return out
	}
	remarks, err := library.Ways(m, p, call)
	switch {
	case err != nil:
		retry := func(p *config.Path, _ bool) error { _, err := library.Ways(m, p, call); return err }
		for _, each := range m.settle(a, p, call.Site, nil, retry, err, 0, 0) {
			out = m.callLibrary(a, each, call, out)
		}
		return out
	case len(remarks) <= 1:
		return m.applyLibrary(a, p, call, 0, out)
	}
	var returned []*config.Path
	m.policy.Strategy.Choose(p, call.Site, remarks, func(p *config.Path, way int) { returned = m.applyLibrary(a, p, call, way, returned) })
	return append(out, returned...)
}

func (m *Machine) applyLibrary(a *Activation, p *config.Path, call *ir.Call, way int, out []*config.Path) []*config.Path {
	return m.Try(a, p, call.Site, out, func(p *config.Path, _ bool) error { return m.policy.Library.Apply(m, p, call, way) })
}

func (m *Machine) errUndefined(callee ir.Ref) error {
	name := callee.Name
	if m.task.Program.Linkage().IsNull(callee) {
		return memory.NewFault(diag.NullDereference, "`"+name+"` is weak and none of the files defines it, so its address is null")
	}
	if m.task.IsUnmodelled != nil && m.task.IsUnmodelled(name) {
		return memory.NewFault(diag.Unsupported, "the library's `"+name+"` is not modelled; a prototype with a contract would stand in for it")
	}
	return memory.NewFault(diag.UndefinedFunction, "`"+name+"` has neither a body nor a contract")
}
