package exec

import (
	"cmp"
	"errors"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// maxFindings bounds how much one task says.
const maxFindings = 16

// A placed error has a site more precise than its instruction's.
type placed struct {
	site  diag.Site
	cause error
}

func (p *placed) Error() string { return p.cause.Error() }
func (p *placed) Unwrap() error { return p.cause }

// located gives an error, which may be nil, a site unless it has one.
func located(site diag.Site, err error) error {
	if err == nil {
		return nil
	}
	if _, hasSite := errors.AsType[*placed](err); hasSite || site.Fragment == nil {
		return err
	}
	return &placed{site, err}
}

// fail ends a path with an error. It reports whether some run may follow the path.
func (m *machine) fail(a *activation, p *path, site diag.Site, err error) bool {
	if precise, hasSite := errors.AsType[*placed](err); hasSite {
		site = precise.site
	}
	if site.Fragment == nil {
		site = a.function.Site
	}
	fault, isFault := memory.AsFault(err)
	switch {
	case errors.Is(err, errEnded) || m.stopped:
		return false
	case m.ctx.Err() != nil:
		m.timeOutAt(site)
		return false
	case isSplit(err):
		fault = memory.NewFault(diag.Undecided, "this needs a case distinction, where none can be made")
	case !isFault:
		fault = memory.NewFault(diag.Internal, err.Error())
	}
	finding := Finding{Finding: diag.Finding{Code: fault.Code, Message: fault.Message(diag.Possible), Site: site}, Loop: p.loop.task()}
	if m.isReported(finding) {
		m.objections++
		return true
	}
	own := p.trail
	defer func() { p.trail = own }()
	p.trail = a.wholeTrail(own)
	if m.trial != nil {
		m.trial.meet(a, p, site, fault)
		return true
	}
	var model *prover.Model
	if m.console == nil {
		var isReal bool
		if model, isReal = m.weigh(p, fault, &finding); !isReal {
			return false
		}
	}
	finding.Remarks = m.remarks(a, p, fault, site, model)
	m.add(finding)
	return true
}

func isSplit(err error) bool {
	_, found := errors.AsType[*memory.Split](err)
	return found
}

// weigh asks whether a run can reach a fault, and finds one. If that is undecided, the finding says so.
func (m *machine) weigh(p *path, fault *memory.Fault, finding *Finding) (run *prover.Model, isReal bool) {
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
		if model, found := p.Witness(fault, slices.Concat(m.origin.inputs(), p.trail.inputs())); found {
			finding.Lead = m.leadIn(model, p.trail)
			finding.Counterexample = &diag.Counterexample{Values: m.origin.spellModel(model), Nondet: choicesIn(model, p.trail).decimals()}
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

func (m *machine) isReported(finding Finding) bool {
	return slices.ContainsFunc(m.findings, func(known Finding) bool {
		return known.Code == finding.Code && known.Loop == finding.Loop && sameSite(known.Site, finding.Site)
	})
}

func sameSite(one, other diag.Site) bool {
	return one.Token == other.Token && one.Part == other.Part &&
		(one.Fragment == other.Fragment || one.Fragment != nil && other.Fragment != nil && *one.Fragment == *other.Fragment)
}

func (m *machine) add(finding Finding) {
	m.objections++
	if !m.isReported(finding) {
		m.findings = append(m.findings, finding)
	}
	m.stopped = m.stopped || m.console != nil && !finding.Warning
	if len(m.findings) >= maxFindings && !finding.Warning {
		m.stopped = true
	}
}

// stop ends the whole task undecided.
func (m *machine) stop(code diag.Code, message string) {
	if !m.stopped {
		m.add(Finding{Finding: diag.Finding{Code: code, Message: message, Site: m.root.Site}})
		m.stopped = true
	}
}

func (m *machine) timeOut() { m.timeOutAt(m.root.Site) }

func (m *machine) timeOutAt(site diag.Site) {
	if !m.stopped {
		m.add(Finding{Finding: diag.Finding{Code: diag.Timeout, Message: "`" + m.root.Name + "` ran out of time; --timeout allows more", Site: site}})
		m.stopped = true
	}
}

// An assumption is vacuous if runs reach it and none gets past it.
type assumption struct {
	site      diag.Site
	loop      *ir.Loop
	satisfied bool
}

// noteAssumption ends a path that an assumption has made infeasible, and remembers that.
func (m *machine) noteAssumption(p *path, before *memory.State, site diag.Site) error {
	satisfied := p.Facts() == before.Facts() || !p.isRefuted()
	if satisfied || before.Prove(term.False).Status != prover.Proved {
		m.addAssumption(assumption{site, p.loop.task(), satisfied})
	}
	if !satisfied {
		return errEnded
	}
	return nil
}

func (m *machine) addAssumption(added assumption) {
	m.assumed++
	m.assumptions = added.among(m.assumptions)
	if m.recording != nil {
		m.recording.assumptions = added.among(m.recording.assumptions)
	}
}

// among returns the list with the assumption in it, satisfied if it ever was.
func (added assumption) among(list []assumption) []assumption {
	at := slices.IndexFunc(list, func(known assumption) bool { return sameSite(known.site, added.site) })
	if at < 0 {
		return append(list, added)
	}
	list[at].satisfied = list[at].satisfied || added.satisfied
	return list
}

func (m *machine) warnOfVacuity() {
	for _, each := range m.assumptions {
		if !each.satisfied {
			message := "nothing satisfies this, so whatever comes after it is proved for no run"
			m.add(Finding{Finding: diag.Finding{Code: diag.Vacuous, Warning: true, Message: message, Site: each.site}, Loop: each.loop})
		}
	}
}

// warnOfLeak warns of memory that is left at the end of the program.
func (m *machine) warnOfLeak(a *activation, p *path, exit *ir.Return) {
	if fault, leaks := memory.AsFault(entail.CheckNoLeak(p.State)); leaks && m.ctx.Err() == nil {
		message := "`" + a.function.Name + "` ends without freeing " + fault.Message(diag.Possible)
		m.add(Finding{Finding: diag.Finding{Code: diag.Leak, Warning: true, Message: message, Site: exit.Site, Remarks: fault.Remarks()}})
	}
}
