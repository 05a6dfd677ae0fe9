package exec

import (
	"context"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Verify runs a task. It has been proved if the result has no findings but warnings.
func Verify(ctx context.Context, task Task, options Options, decider *prover.Prover) Result {
	if task.Lemma != nil {
		return proveLemma(ctx, task.Lemma, decider).checked(task.Lemma.Site, decider)
	}
	m := verifyWithReuse(task, func() *machine { return newMachine(ctx, task, options, decider) })
	m.warnOfVacuity()
	result := Result{Findings: slices.Concat(m.findings, m.loans), Recalled: m.recalled}
	if !m.stopped { // otherwise no loop is known to have been checked to its end
		result.Reached, result.Reused = slices.Concat(m.ran, m.skipped), m.reusedLoops()
	}
	for _, helper := range m.provers[1:] {
		helper.Release()
	}
	return result.checked(task.Function.Site, m.provers...)
}

// checked adds a finding if crosschecked solvers have contradicted each other.
func (r Result) checked(site diag.Site, provers ...*prover.Prover) Result {
	for _, decider := range provers {
		if difference := decider.Disagreement(); difference != "" {
			r.Findings = append(r.Findings, Finding{Finding: diag.Finding{Code: diag.Internal, Message: difference, Site: site}})
		}
	}
	return r
}

func (m *machine) verify(task Task) {
	switch m.origin = m.originOf(task); {
	case m.origin == nil:
	case task.Loop != nil:
		a := m.origin.activation
		m.startInLoop(&a, m.origin.path.clone(), task.Loop)
		m.process(&a)
	default:
		m.runFrom(m.origin.with(m.origin.path.clone()))
	}
}

// runFrom runs the task's function to its end. It uses the origin up.
func (m *machine) runFrom(o *origin) {
	a := &o.activation
	a.leave = func(p *path, exit *ir.Return) {
		if o.contract != nil {
			m.checkPostcondition(a, p, exit, o.onEntry)
		} else {
			m.endProgram(a, p, exit)
		}
	}
	m.filming().start(m, a, o.path, locals{})
	m.jump(a, o.path, nil, a.function.Body.Blocks[0])
	m.process(a)
}

// endProgram ends a path that returns from a task's function that has no contract.
func (m *machine) endProgram(a *activation, p *path, exit *ir.Return) {
	returnsValue := a.function.Result != ctype.NoScalar || a.function.ResultSize > 0
	ended := m.leave(a, p, exit, nil, func(p *path, value symbolic.Value) (slot, error) {
		if exit.Value == nil && returnsValue && !isMain(a.function) {
			return slot{}, errMissingReturn(a.function)
		}
		if exit.Value != nil && a.function.ResultSize > 0 {
			_, err := m.readStruct(p, value, symbolic.Constant(a.function.ResultSize), &exit.Source)
			return slot{}, within("cannot return the struct", err)
		}
		return slot{}, nil
	})
	for _, each := range ended {
		if isMain(a.function) {
			m.warnOfLeak(a, each, exit)
		}
	}
}

// startInLoop starts a loop that no other task reaches from its invariant alone.
func (m *machine) startInLoop(a *activation, p *path, loop *ir.Loop) {
	var scopes []*ir.Scope
	for scope := loop.Head.Scope; scope != nil; scope = scope.Parent {
		scopes = append(scopes, scope)
	}
	variables := slices.DeleteFunc(slices.Clone(a.function.Params), func(param *ir.Variable) bool { return param.Scalar == ctype.NoScalar })
	for _, scope := range slices.Backward(scopes) {
		variables = append(variables, scope.Variables...)
	}
	for _, variable := range variables {
		if variable.InMemory {
			p.allocate(variable, memory.Unknown)
		} else {
			p.assign(variable, p.Arbitrary(variable.Name, variable.Scalar))
		}
	}
	p.scope = loop.Head.Scope
	a.leave = func(*path, *ir.Return) {}

	fixed := &induction{names: m.namesAround(p, loop), hidden: hiddenParts{noIntegers(), noIntegers()}, unfounded: true}
	invariant := a.function.Invariant(loop)
	if invariant.In != nil {
		p.endless = false
		if invariant.In.Open {
			fixed.hidden.unread = p.Fresh("input", integers)
		}
	}
	if invariant.Out != nil && invariant.Out.Open {
		fixed.hidden.printed = p.Fresh("output", integers)
	}
	for _, each := range m.startIteration(a, p, loop, fixed, nil) {
		a.enqueue(arrival{rank: 2 * loop.Head.Index, block: loop.Head, path: each})
	}
}

// namesAround gives arbitrary values to the logical variables that are bound by the time a loop runs.
func (m *machine) namesAround(p *path, loop *ir.Loop) *logic.Bindings {
	body := m.root.Body
	var names []*term.Term
	add := func(assertion *logic.Assertion) {
		if assertion != nil {
			names = append(names, assertion.Fixed...)
		}
	}
	for _, block := range body.Blocks[:loop.Head.Index] {
		for _, instruction := range block.Instructions {
			switch instruction := instruction.(type) {
			case *ir.Assert:
				add(instruction.Assertion)
			case *ir.Assume:
				add(instruction.Assertion)
			}
		}
	}
	for _, earlier := range body.Loops[:loop.Number] {
		add(m.root.Invariant(earlier))
	}
	if contract := m.root.Contract; contract != nil {
		add(&contract.Pre)
	}
	return p.Close(nil, names...)
}

func proveLemma(ctx context.Context, lemma *logic.Lemma, decider *prover.Prover) Result {
	statement := lemma.Statement
	answer := decider.ProveLemma(ctx, statement)
	if answer.Status == prover.Proved {
		return Result{}
	}
	finding := diag.Finding{Code: diag.Lemma, Message: "the lemma `" + statement.Name + "` is false", Site: lemma.Site}
	if answer.Status == prover.Unknown {
		finding.Code, finding.Message = diag.Undecided, "the lemma `"+statement.Name+"` was neither proved nor refuted: `"+statement.Statement.String()+"`"
		if answer.Code != "" {
			finding.Code = answer.Code
		}
		if answer.Detail != "" {
			finding.Message += " (" + answer.Detail + ")"
		}
	} else if model, found := decider.Witness(ctx, nil, statement.Statement, statement.Params); found {
		finding.Counterexample = &diag.Counterexample{Confirmed: true}
		for _, param := range statement.Params {
			finding.Counterexample.Values = append(finding.Counterexample.Values, diag.NamedValue{Name: param.Name(), Value: model.Value(param).String()})
		}
	}
	return Result{Findings: []Finding{{Finding: finding}}}
}
