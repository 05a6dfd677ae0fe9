package exec

import (
	"cmp"
	"errors"
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// Fail ends a path with an error. It reports whether some run may follow the path.
func (m *Machine) Fail(a *Activation, p *config.Path, site diag.Site, err error) bool {
	if site = config.PlaceOf(err, site); site.Fragment == nil {
		site = a.Function.Site
	}
	fault, isFault := memory.AsFault(err)
	switch {
	case errors.Is(err, config.ErrEnded) || m.stopped:
		return false
	case m.ctx.Err() != nil:
		m.timeOutAt(site)
		return false
	case isSplit(err):
		fault = memory.NewFault(diag.Undecided, "this needs a case distinction, where none can be made")
	case !isFault:
		fault = memory.NewFault(diag.Internal, err.Error())
	}
	own := p.Trail
	defer func() { p.Trail = own }()
	p.Trail = a.wholeTrail(own)
	return m.policy.Reporter.Fail(m, a, p, site, fault)
}

func isSplit(err error) bool {
	_, found := errors.AsType[*memory.Split](err)
	return found
}

// weigh asks whether a run can reach a fault, and finds one. If that is undecided, the finding says so.
func (m *Machine) weigh(p *config.Path, fault *memory.Fault, finding *Finding) (run *prover.Model, isReal bool) {
	answer := fault.Answer
	if answer == nil {
		feasibility := p.Prove(term.False)
		if answer = &feasibility; answer.Status == prover.Proved {
			return nil, false
		}
	}
	if finding.Verdict() != diag.Failed {
		return nil, true
	}
	if m.origin != nil { // otherwise the task has failed before its function starts
		if model, found := p.Witness(fault, slices.Concat(m.origin.Inputs(), p.Trail.Inputs())); found {
			finding.Example, finding.Counterexample = &Example{model, p.Trail}, &diag.Counterexample{}
			return &model, true
		}
	}
	if answer.Status != prover.Unknown {
		finding.Counterexample = &diag.Counterexample{}
	} else {
		finding.Code = cmp.Or(answer.Code, diag.Undecided)
		finding.Message = "undecided whether " + finding.Message
		if answer.Detail != "" {
			finding.Message += " (" + answer.Detail + ")"
		}
	}
	return nil, true
}

func (m *Machine) isReported(finding Finding) bool {
	return slices.ContainsFunc(m.findings, func(known Finding) bool {
		return known.Code == finding.Code && known.Loop == finding.Loop && known.Site.Same(finding.Site)
	})
}

func (m *Machine) add(finding Finding) {
	m.tally.Reports++
	if !m.isReported(finding) {
		m.findings = append(m.findings, finding)
	}
	if len(m.findings) >= maxFindings && !finding.Warning {
		m.stopped = true
	}
}

// giveUp ends the whole task undecided.
func (m *Machine) giveUp(code diag.Code, message string) {
	if !m.stopped {
		m.add(Finding{Finding: diag.Finding{Code: code, Message: message, Site: m.Root.Site}})
		m.stopped = true
	}
}

func (m *Machine) timeOut() { m.timeOutAt(m.Root.Site) }

func (m *Machine) timeOutAt(site diag.Site) {
	if !m.stopped {
		m.add(Finding{Finding: diag.Finding{Code: diag.Timeout, Message: "`" + m.Root.Name + "` ran out of time; --timeout allows more", Site: site}})
		m.stopped = true
	}
}

// warnOfLeak warns of memory that is left at the end of the program.
func (m *Machine) warnOfLeak(a *Activation, p *config.Path, exit *ir.Return) {
	if fault, leaks := memory.AsFault(entail.CheckNoLeak(p.State)); leaks && m.ctx.Err() == nil {
		message := "`" + a.Function.Name + "` ends without freeing " + fault.Message(diag.Possible)
		m.add(Finding{Finding: diag.Finding{Code: diag.Leak, Warning: true, Message: message, Site: exit.Site, Remarks: fault.Remarks()}})
	}
}

// HasFailed reports whether there is a finding other than a warning.
func (m *Machine) HasFailed() bool {
	return slices.ContainsFunc(m.findings, func(found Finding) bool { return !found.Warning })
}

// listenForOverflow has the evaluator tell this machine, if its policy takes warnings.
func (m *Machine) listenForOverflow() {
	if m.policy.Warn != nil {
		m.Eval.OnOverflow = m.warnOfOverflow
	}
}

func (m *Machine) warnOfOverflow(p *config.Path, scalar ctype.Scalar, site diag.Site) {
	message := "the result does not fit in `" + p.Target().IntegerOfSize(scalar.Size(), true).String() + "`, and the proof goes on as if it did; --overflow makes this an error"
	m.policy.Warn(m, p, diag.Finding{Code: diag.Overflow, Warning: true, Message: message, Site: site})
}
