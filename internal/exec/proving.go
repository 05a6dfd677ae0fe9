package exec

import (
	"fmt"
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/eval"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// Proving returns the policy of a proof.
func Proving(library Library) Policy {
	return Policy{Annotations: Modular{}, Strategy: Exhaustive{}, Reporter: Findings{}, Platform: eval.AnyPlatform{}, Library: library, SkipsRepeats: true, Warn: (*Machine).addWarning}
}

// Modular lets each contract and invariant stand for its code, and demands that each obligation hold.
type Modular struct{}

// UsesContract implements Annotations.
func (Modular) UsesContract(*ir.Function) bool { return true }

// UsesInvariant implements Annotations.
func (Modular) UsesInvariant(*ir.Function, *ir.Loop) bool { return true }

// Check implements Annotations.
func (Modular) Check(m *Machine, a *Activation, p *config.Path, due Obligation, out []*config.Path) []*config.Path {
	return m.Try(a, p, due.Site, out, due.Match)
}

// Assume implements Annotations.
func (Modular) Assume(m *Machine, a *Activation, p *config.Path, assumed *logic.Assertion, out []*config.Path) []*config.Path {
	return m.Assume(a, p, assumed, nil, out)
}

// Use implements Annotations.
func (Modular) Use(m *Machine, a *Activation, p *config.Path, lemma *logic.Use, out []*config.Path) []*config.Path {
	return m.Try(a, p, diag.Site{}, out, func(p *config.Path, _ bool) error { return m.use(a, p, lemma) })
}

// Items implements Annotations.
func (Modular) Items(inMemory *term.Term) *term.Term { return inMemory }

// Exhaustive follows every path.
type Exhaustive struct{}

// Decide implements Strategy. Only a loop must know at once: other branches are often joined again before it matters.
func (Exhaustive) Decide(p *config.Path, branch *ir.Branch, condition *term.Term) (holds, known bool, err error) {
	if branch.Decides == nil {
		return false, false, nil
	}
	holds = p.Glance(condition)
	return holds, holds || p.Glance(term.Not(condition)), nil
}

// Cases implements Strategy.
func (Exhaustive) Cases(p *config.Path, split *memory.Split) ([]*config.Path, error) {
	return p.Split(split), nil
}

// Choose implements Strategy.
func (Exhaustive) Choose(p *config.Path, site diag.Site, remarks []string, follow func(*config.Path, int)) {
	for number, remark := range slices.Backward(remarks) {
		each := p
		if number > 0 {
			each = p.Fork()
		}
		each.TakeWay(number, diag.Remark{Message: remark, Site: site})
		follow(each, number)
	}
}

// CheckDepth implements Strategy.
func (Exhaustive) CheckDepth(depth int) error {
	if depth > MaxDepth {
		return memory.NewFault(diag.Bound, fmt.Sprintf("more than %d calls are in progress", MaxDepth))
	}
	return nil
}

// Findings makes a finding of the machine's Result out of each fault that is not shown to be out of reach.
type Findings struct{}

// Fail implements Reporter.
func (Findings) Fail(m *Machine, a *Activation, p *config.Path, site diag.Site, fault *memory.Fault) bool {
	finding := Finding{Finding: diag.Finding{Code: fault.Code, Message: fault.Message(diag.Possible), Site: site}, Loop: p.Loop.Task()}
	if m.isReported(finding) {
		m.tally.Reports++
		return true
	}
	model, isReal := m.weigh(p, fault, &finding)
	if isReal {
		finding.Remarks = slices.Concat(faultRemarks(fault, site), stateRemarks(p, a, fault, site, model), pathRemarks(a, p.Trail.History(model)))
		m.add(finding)
	}
	return isReal
}

// LooksPast implements Reporter. A check that is undecided should not hide one that is real.
func (Findings) LooksPast(fault *memory.Fault) bool {
	return fault.Answer != nil && fault.Answer.Status == prover.Unknown
}

// addWarning makes a finding of a warning.
func (m *Machine) addWarning(p *config.Path, warning diag.Finding) {
	finding := Finding{Finding: warning, Loop: p.Loop.Task()}
	if m.tally.Reports++; !m.isReported(finding) && !p.IsRefuted() {
		m.add(finding)
	}
}
