package inspect

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func describe(m *exec.Machine, a *exec.Activation, p *config.Path, at diag.Site) Configuration {
	var names symbolic.Namer
	var spelled Configuration
	spell := names.Text
	for _, variable := range a.Function.VisibleAt(p.Scope, at) {
		spelled.Variables = append(spelled.Variables, diag.NamedValue{Name: variable.Name, Value: describeVariable(p, variable, spell)})
	}
	if spelled.Heap = p.DescribeWith(&names).String(); p.Input.Op() != term.OpVar && m.Effects.Traits().SpeaksOfInput {
		spelled.In = spell(p.Input)
	}
	if p.Output.Op() != term.OpVar && !term.Same(p.Output, config.NoIntegers()) {
		spelled.Out = spell(p.Output)
	}
	for _, fact := range p.Facts().Since(nil) {
		text := spell(fact)
		if op := fact.Op(); op == term.OpOr || op == term.OpIte || op == term.OpForall {
			text = "(" + text + ")"
		}
		spelled.Facts = append(spelled.Facts, text)
	}
	return spelled
}

func describeVariable(p *config.Path, variable *ir.Variable, spell func(*term.Term) string) string {
	const uninitialized = "_"
	switch held := p.Slots[variable.Slot]; {
	case held.Defined == nil:
		return uninitialized
	case variable.Scalar == ctype.NoScalar:
		return "the object at " + spell(held.Value.Term())
	case variable.InMemory:
		if value, err := p.Load(held.Value, variable.Scalar); err == nil {
			return spell(value.Term())
		}
		return uninitialized
	case held.Defined.IsTrue():
		return spell(held.Value.Term())
	default:
		return "if " + spell(held.Defined) + " then " + spell(held.Value.Term()) + " else " + uninitialized
	}
}
