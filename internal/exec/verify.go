package exec

import (
	"context"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/heap"
	"floyd/internal/prover"
	"floyd/internal/rules"
	"floyd/internal/rules/ctype"
	"floyd/internal/rules/spec"
	"floyd/internal/term"
)

// Verify runs a task. It has been proved if the result has no findings but warnings.
func Verify(ctx context.Context, task Task, options Options, decider *prover.Prover) Result {
	if task.Lemma != nil {
		return proveLemma(ctx, task.Lemma, decider).checked(task.Lemma.Site, decider)
	}
	m := verifyWithReuse(task, func() *machine { return newMachine(ctx, task.Program, task.Function, options, decider) })
	m.warnOfVacuity()
	result := Result{Findings: m.findings, Recalled: m.recalled}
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
	function := task.Function
	p := &path{State: m.world.NewState()}
	p.streams = streams{in: p.Fresh("input", integers), out: noIntegers(), endless: true}
	a := &activation{function: function, outside: hiddenParts{noIntegers(), noIntegers()}, confined: task.Loop}
	hasContract := function.Contract != nil && task.Loop == nil
	switch {
	case hasContract:
		p = m.createGlobals(p, handedOver)
	case task.Entry && task.Loop == nil:
		p, a.callers = m.createGlobals(p, initial), noIntegers()
	default:
		p = m.createGlobals(p, arbitrary)
	}
	if p == nil {
		return
	}
	err := m.bindParameters(a, p, m.arbitraryArguments(a, p))
	switch {
	case err != nil:
	case task.Loop != nil:
		m.startInLoop(a, p, task.Loop)
	case hasContract:
		err = m.startFromContract(a, p)
	default:
		a.leave = func(p *path, exit *rules.Return) { m.endProgram(a, p, exit) }
		m.jump(a, p, nil, function.Body.Blocks[0])
	}
	if err != nil {
		m.fail(a, p, function.Site, err)
	}
	m.process(a)
}

func (m *machine) arbitraryArguments(a *activation, p *path) arguments {
	params := a.function.Params
	a.arguments = make([]heap.Value, len(params))
	passed := arguments{values: a.arguments}
	for i, param := range params {
		if param.Scalar != ctype.NoScalar {
			passed.values[i] = p.Arbitrary(param.Name, param.Scalar)
			if param.Scalar != ctype.Address {
				m.inputs = append(m.inputs, input{param.Name, passed.values[i].Term()})
			}
			continue
		}
		passed.structs = append(passed.structs, make([]heap.Snapshot, len(params)-len(passed.structs))...)
		passed.structs[i] = heap.Filled(heap.Unknown, heap.Constant(param.Size))
	}
	if isMain(a.function) && a.function.Contract == nil && len(params) >= 2 && params[0].Scalar == ctype.Int32 && params[1].Scalar == ctype.Address {
		p.Assume(heap.Constant(1).AtMost(passed.values[0]))
		size := passed.values[0].Plus(heap.Constant(1)).Times(heap.Constant(ctype.Address.Size()))
		passed.values[1] = p.Create(heap.Object{Name: params[1].Name, Storage: heap.Static, Size: size, Content: heap.Unknown})
	}
	return passed
}

func isMain(function *rules.Function) bool { return function.Name == "main" }

func (m *machine) startFromContract(a *activation, p *path) error {
	contract := a.function.Contract
	before := p.Clone()
	onEntry, err := m.assumePrecondition(a, p)
	if err != nil {
		return err
	}
	if err := m.noteAssumption(p, before, contract.Site); err != nil {
		return err
	}
	for _, variable := range contract.Pre.Fixed {
		m.inputs = append(m.inputs, input{variable.Name(), onEntry.Lookup(variable)})
	}
	a.leave = func(p *path, exit *rules.Return) { m.checkPostcondition(a, p, exit, onEntry) }
	m.jump(a, p, nil, a.function.Body.Blocks[0])
	return nil
}

// endProgram ends a path that returns from a task's function that has no contract.
func (m *machine) endProgram(a *activation, p *path, exit *rules.Return) {
	returnsValue := a.function.Result != ctype.NoScalar || a.function.ResultSize > 0
	ended := m.leave(a, p, exit, nil, func(*path, heap.Value) (slot, error) {
		if exit.Value == nil && returnsValue && !isMain(a.function) {
			return slot{}, errMissingReturn(a.function)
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
func (m *machine) startInLoop(a *activation, p *path, loop *rules.Loop) {
	var scopes []*rules.Scope
	for scope := loop.Head.Scope; scope != nil; scope = scope.Parent {
		scopes = append(scopes, scope)
	}
	variables := slices.DeleteFunc(slices.Clone(a.function.Params), func(param *rules.Variable) bool { return param.Scalar == ctype.NoScalar })
	for _, scope := range slices.Backward(scopes) {
		variables = append(variables, scope.Variables...)
	}
	for _, variable := range variables {
		if variable.InMemory {
			p.allocate(variable, heap.Unknown)
		} else {
			p.assign(variable, p.Arbitrary(variable.Name, variable.Scalar))
		}
	}
	p.scope = loop.Head.Scope
	a.leave = func(*path, *rules.Return) {}

	fixed := &induction{names: m.namesAround(p, loop), hidden: hiddenParts{noIntegers(), noIntegers()}, unfounded: true}
	if loop.Invariant.In != nil {
		p.endless = false
		if loop.Invariant.In.Open {
			fixed.hidden.unread = p.Fresh("input", integers)
		}
	}
	if loop.Invariant.Out != nil && loop.Invariant.Out.Open {
		fixed.hidden.printed = p.Fresh("output", integers)
	}
	for _, each := range m.startIteration(a, p, loop, fixed, nil) {
		a.enqueue(arrival{rank: 2 * loop.Head.Index, block: loop.Head, path: each})
	}
}

// namesAround gives arbitrary values to the logical variables that are bound by the time a loop runs.
func (m *machine) namesAround(p *path, loop *rules.Loop) *heap.Bindings {
	body := m.root.Body
	var names []*term.Term
	add := func(assertion *spec.Assertion) {
		if assertion != nil {
			names = append(names, assertion.Fixed...)
		}
	}
	for _, block := range body.Blocks[:loop.Head.Index] {
		for _, instruction := range block.Instructions {
			switch instruction := instruction.(type) {
			case *rules.Assert:
				add(instruction.Assertion)
			case *rules.Assume:
				add(instruction.Assertion)
			}
		}
	}
	for _, earlier := range body.Loops[:loop.Number] {
		add(earlier.Invariant)
	}
	if contract := m.root.Contract; contract != nil {
		add(&contract.Pre)
	}
	return p.Close(nil, names...)
}

func proveLemma(ctx context.Context, lemma *spec.Lemma, decider *prover.Prover) Result {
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
