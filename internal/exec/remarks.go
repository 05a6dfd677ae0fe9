package exec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// Limits on how much one finding says.
const (
	maxBranches = 12
	maxCalls    = 12
)

// remarks say what failed, in which state, and how the path got there. The model is nil unless a proof has one.
func (m *machine) remarks(a *activation, p *path, fault *memory.Fault, site diag.Site, model *prover.Model) []diag.Remark {
	remarks := slices.Concat(fault.Remarks(), clauseRemarks(fault, site))
	if model != nil {
		remarks = append(remarks, p.stateRemarks(a, fault, site, *model)...)
	}
	if m.isReplay() {
		return slices.Concat(remarks, m.callRemarks(a), branchRemarks(m.trial.recent.history()))
	}
	return slices.Concat(remarks, m.callRemarks(a), branchRemarks(p.trail.history(holdsIn(model))))
}

// stateRemarks show what a proof had where it failed, with the integers of the model that it failed with.
func (p *path) stateRemarks(a *activation, fault *memory.Fault, site diag.Site, model prover.Model) []diag.Remark {
	var parts []string
	held := cmp.Or(a.returning, &p.locals)
	for _, variable := range visibleAt(a.function, held.scope, site) {
		if variable.Slot >= len(held.slots) || variable.InMemory || variable.Scalar == ctype.Address {
			continue
		}
		if slot := held.slots[variable.Slot]; slot.defined != nil && model.Value(slot.defined).IsTrue() {
			parts = append(parts, variable.Name+" = "+model.Value(slot.value.Term()).String())
		}
	}
	if atoms := p.Describe(); fault.Held == "" && len(atoms) > 0 {
		parts = append(parts, "the heap "+atoms.String())
	}
	if len(parts) == 0 {
		return nil
	}
	return []diag.Remark{{Message: "here the proof has " + strings.Join(parts, ", "), Site: site}}
}

func clauseRemarks(fault *memory.Fault, site diag.Site) []diag.Remark {
	var remarks []diag.Remark
	if fault.Clause.Fragment != nil {
		remarks = append(remarks, diag.Remark{Message: "this is the part that fails", Site: fault.Clause})
	}
	if fault.Held != "" {
		remarks = append(remarks, diag.Remark{Message: "the heap holds " + fault.Held, Site: site})
	}
	return remarks
}

// callRemarks lists the calls in progress, innermost first.
func (m *machine) callRemarks(a *activation) []diag.Remark {
	var remarks []diag.Remark
	for ; a.call != nil; a = a.caller {
		if len(remarks) < maxCalls-1 || a.caller.call == nil {
			message := fmt.Sprintf("`%s` is called from here, in `%s`", a.function.Name, a.caller.function.Name)
			remarks = append(remarks, diag.Remark{Message: message, Site: a.call.Site})
		}
	}
	return remarks
}

// branchRemarks lists the last symbolic branches that led to a fault, in order.
func branchRemarks(history []*event) []diag.Remark {
	var remarks []diag.Remark
	for _, each := range history {
		if each.branch != nil {
			remarks = append(remarks, diag.Remark{Message: fmt.Sprintf("`%s` is %t", each.branch.Text, each.taken), Site: each.branch.Site})
		} else if each.way != nil && each.way.remark.Message != "" {
			remarks = append(remarks, each.way.remark)
		}
	}
	return remarks[max(0, len(remarks)-maxBranches):]
}

func holdsIn(run *prover.Model) func(*term.Term) bool {
	if run == nil {
		return nil
	}
	return func(formula *term.Term) bool { return run.Value(formula).IsTrue() }
}
