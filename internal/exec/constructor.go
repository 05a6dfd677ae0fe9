package exec

import (
	"fmt"
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
)

// runGroups runs constructors or destructors, and returns the paths that go on.
func (m *Machine) runGroups(a *Activation, p *config.Path, groups [][]ir.Ref) []*config.Path {
	paths := []*config.Path{p}
	for _, group := range groups {
		calls := make([]*ir.Call, len(group))
		for i, name := range group {
			calls[i] = &ir.Call{Site: a.Function.Site, Callee: name}
			if function := m.task.Program.Function(name); function != nil {
				calls[i].Site, calls[i].Signature.Convention = function.Site, function.Signature.Convention
			}
		}
		var done []*config.Path
		for _, each := range paths {
			done = m.runInAnyOrder(a, each, calls, done)
		}
		paths = config.Join(done, len(p.Slots), m.hasTime)
	}
	return paths
}

// runInAnyOrder makes some calls in each order that may matter, the usual one first.
func (m *Machine) runInAnyOrder(a *Activation, p *config.Path, calls []*ir.Call, out []*config.Path) []*config.Path {
	if len(calls) == 0 || !m.goesOn() {
		return append(out, p)
	}
	follow := func(p *config.Path, first int) {
		for _, each := range m.stepAll(a, []*config.Path{p}, calls[first], nil) {
			out = m.runInAnyOrder(a, each, slices.Delete(slices.Clone(calls), first, first+1), out)
		}
	}
	may := m.Effects.Of(calls[0], nil)
	meetsFirst := func(other *ir.Call) bool {
		also := m.Effects.Of(other, nil)
		return may.SharesData(also) || may.Stops || also.Stops
	}
	switch {
	case !m.policy.Platform.Reorders() || !slices.ContainsFunc(calls[1:], meetsFirst):
		follow(p, 0)
	case len(calls) > maxUnordered:
		message := fmt.Sprintf("more than %d constructors or destructors have one priority, and their order may matter; give them different ones", maxUnordered)
		m.Fail(a, p, calls[0].Site, memory.NewFault(diag.Bound, message))
	default:
		remarks := make([]string, len(calls))
		for i, call := range calls[1:] {
			remarks[i+1] = "they have one priority, and here `" + call.Callee.Name + "` runs before `" + calls[0].Callee.Name + "`"
		}
		m.policy.Strategy.Choose(p, calls[0].Site, remarks, follow)
	}
	return out
}

// destruct runs the destructors on a path that is ending the program. No loop needs its frame any more.
func (m *Machine) destruct(a *Activation, p *config.Path) []*config.Path {
	groups := m.task.Program.Linkage().Destructors
	for _, name := range slices.Concat(groups...) {
		if destructor := m.task.Program.Function(name); destructor != nil && a.IsInside(destructor.Body) {
			m.Fail(a, p, destructor.Site, memory.NewFault(diag.Unsupported, "`exit` is called while the destructor `"+name.Name+"` runs"))
			return nil
		}
	}
	for depth := p.Frames; depth > 0 && len(groups) > 0; depth-- {
		p.Thaw(depth)
	}
	return m.runGroups(a, p, groups)
}
