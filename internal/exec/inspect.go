package exec

import (
	"context"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// maxInspectedPaths bounds how many paths an inspection waits for.
const maxInspectedPaths = 4

// An Inspection holds the first paths that reach a probe.
type Inspection struct {
	Paths []Configuration
	// Complete says that there are no others, but for those that an error ends on the way.
	Complete bool
}

// A Configuration is a path, spelled in the syntax of annotations.
type Configuration struct {
	Variables []diag.NamedValue
	Heap      string
	// In and Out are empty while there is nothing to say about them.
	In, Out string
	// Facts are the conjuncts of the path condition, oldest first.
	Facts []string
}

// An inspector is a program in which one function has been replaced by its twin with a probe.
// A machine finds it as its program, so that one which verifies carries nothing for it.
type inspector struct {
	ir.Program
	function, probed *ir.Function
	found            Inspection
}

// Function implements lower.Program.
func (i *inspector) Function(ref ir.Ref) *ir.Function {
	if function := i.Program.Function(ref); function != i.function {
		return function
	}
	return i.probed
}

// Inspect runs a task with probed in the place of function, and reuses nothing, so that no path is skipped.
func Inspect(ctx context.Context, task Task, function, probed *ir.Function, options Options, decider *prover.Prover) Inspection {
	watching := &inspector{Program: task.Program, function: function, probed: probed}
	if task.Program = watching; task.Function == function {
		if task.Function = probed; task.Loop != nil {
			task.Loop = probed.Body.Loops[task.Loop.Number-1]
		}
	}
	m := newMachine(ctx, task, options, decider)
	m.verify(task)
	watching.found.Complete = !m.stopped && ctx.Err() == nil &&
		!slices.ContainsFunc(m.findings, func(found Finding) bool { return found.Verdict() == diag.Unknown })
	return watching.found
}

// probe shows a path to the inspector.
func (m *machine) probe(a *activation, p *path, at *ir.Probe) {
	watching, isInspected := m.program.(*inspector)
	if !isInspected || m.stopped {
		return
	}
	if p = p.clone(); p.isRefuted() {
		return
	}
	if m.stopped = len(watching.found.Paths) == maxInspectedPaths; !m.stopped {
		watching.found.Paths = append(watching.found.Paths, m.configuration(a, p, at.Site))
	}
}

func (m *machine) configuration(a *activation, p *path, at diag.Site) Configuration {
	var names symbolic.Namer
	var spelled Configuration
	spell := names.Text
	for _, variable := range visibleAt(a.function, p.scope, at) {
		spelled.Variables = append(spelled.Variables, diag.NamedValue{Name: variable.Name, Value: p.spellVariable(variable, spell)})
	}
	if spelled.Heap = p.DescribeWith(&names).String(); p.in.Op() != term.OpVar && m.overallEffects().speaksOfInput {
		spelled.In = spell(p.in)
	}
	if p.out.Op() != term.OpVar && !term.Same(p.out, noIntegers()) {
		spelled.Out = spell(p.out)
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

// visibleAt lists the variables that code at a site can name, in the order of their declarations.
func visibleAt(function *ir.Function, scope *ir.Scope, at diag.Site) []*ir.Variable {
	var visible []*ir.Variable
	add := func(variable *ir.Variable) {
		isHidden := slices.ContainsFunc(visible, func(inner *ir.Variable) bool { return inner.Name == variable.Name })
		if variable.Name != "" && !isHidden {
			visible = append(visible, variable)
		}
	}
	for ; scope != nil; scope = scope.Parent {
		for _, variable := range slices.Backward(scope.Variables) {
			if variable.Site.Token < at.Token {
				add(variable)
			}
		}
	}
	for _, param := range slices.Backward(function.Params) {
		add(param)
	}
	slices.Reverse(visible)
	return visible
}

func (p *path) spellVariable(variable *ir.Variable, spell func(*term.Term) string) string {
	const uninitialized = "_"
	switch held := p.slots[variable.Slot]; {
	case held.defined == nil:
		return uninitialized
	case variable.Scalar == ctype.NoScalar:
		return "the object at " + spell(held.value.Term())
	case variable.InMemory:
		if value, err := p.Load(held.value, variable.Scalar); err == nil {
			return spell(value.Term())
		}
		return uninitialized
	case held.defined.IsTrue():
		return spell(held.value.Term())
	default:
		return "if " + spell(held.defined) + " then " + spell(held.value.Term()) + " else " + uninitialized
	}
}
