package inspect

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/floating/formula"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func describe(m *exec.Machine, a *exec.Activation, p *config.Path, at diag.Site) Configuration {
	var names symbolic.Namer
	var described Configuration
	text := names.Text
	for _, variable := range a.Function.VisibleAt(p.Scope, at) {
		described.Variables = append(described.Variables, diag.NamedValue{Name: variable.Name, Value: describeVariable(p, variable, text)})
	}
	if described.Heap = p.DescribeWith(&names).String(); p.Input.Op() != term.OpVar && m.Effects.Traits().SpeaksOfInput {
		described.In = text(p.Input)
	}
	if p.Output.Op() != term.OpVar && !term.Same(p.Output, config.NoIntegers()) {
		described.Out = text(p.Output)
	}
	for _, fact := range p.Facts().Since(nil) {
		text := text(fact)
		if op := fact.Op(); op == term.OpOr || op == term.OpIte || op == term.OpForall {
			text = "(" + text + ")"
		}
		described.Facts = append(described.Facts, text)
	}
	return described
}

func describeVariable(p *config.Path, variable *ir.Variable, text func(*term.Term) string) string {
	const uninitialized = "_"
	written := func(value symbolic.Value) string { return formula.Text(variable.Scalar, value.Term(), text) }
	switch held := p.Slots[variable.Slot]; {
	case held.Defined == nil:
		return uninitialized
	case variable.Scalar == ctype.NoScalar:
		return "the object at " + text(held.Value.Term())
	case variable.InMemory:
		if value, err := p.Load(held.Value, variable.Scalar); err == nil {
			return written(value)
		}
		return uninitialized
	case held.Defined.IsTrue():
		return written(held.Value)
	default:
		return "if " + text(held.Defined) + " then " + written(held.Value) + " else " + uninitialized
	}
}
