package exec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/floating/formula"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// Remarks say what failed, and through which calls and events a path got there.
func Remarks(a *Activation, fault *memory.Fault, site diag.Site, history []*config.Event) []diag.Remark {
	return slices.Concat(faultRemarks(fault, site), pathRemarks(a, history))
}

func pathRemarks(a *Activation, history []*config.Event) []diag.Remark {
	return append(callRemarks(a), branchRemarks(history)...)
}

// stateRemarks show what a proof had where it failed, with the integers of the model that it failed with, if there is one.
func stateRemarks(p *config.Path, a *Activation, fault *memory.Fault, site diag.Site, model *prover.Model) []diag.Remark {
	if model == nil {
		return nil
	}
	var parts []string
	held := cmp.Or(a.returning, &p.Locals)
	for _, variable := range a.Function.VisibleAt(held.Scope, site) {
		if variable.Slot >= len(held.Slots) || variable.InMemory || variable.Scalar.IsAddress() {
			continue
		}
		if slot := held.Slots[variable.Slot]; slot.Defined != nil && model.Value(slot.Defined).IsTrue() {
			parts = append(parts, variable.Name+" = "+formula.Text(variable.Scalar, model.Value(slot.Value.Term()), (*term.Term).String))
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

func faultRemarks(fault *memory.Fault, site diag.Site) []diag.Remark {
	remarks := slices.Clip(fault.Remarks())
	if fault.Clause.Fragment != nil {
		remarks = append(remarks, diag.Remark{Message: "this is the part that fails", Site: fault.Clause})
	}
	if fault.Held != "" {
		remarks = append(remarks, diag.Remark{Message: "the heap holds " + fault.Held, Site: site})
	}
	return remarks
}

// callRemarks lists the calls in progress, innermost first.
func callRemarks(a *Activation) []diag.Remark {
	var remarks []diag.Remark
	for ; a.Call != nil; a = a.Caller {
		if len(remarks) < maxCalls-1 || a.Caller.Call == nil {
			message := fmt.Sprintf("`%s` is called from here, in `%s`", a.Function.Name, a.Caller.Function.Name)
			remarks = append(remarks, diag.Remark{Message: message, Site: a.Call.Site})
		}
	}
	return remarks
}

// branchRemarks lists the last symbolic branches that led to a fault, in order.
func branchRemarks(history []*config.Event) []diag.Remark {
	var remarks []diag.Remark
	for _, each := range history {
		if each.Branch != nil {
			remarks = append(remarks, diag.Remark{Message: fmt.Sprintf("`%s` is %t", each.Branch.Text, each.Taken), Site: each.Branch.Site})
		} else if each.Way != nil && each.Way.Remark.Message != "" {
			remarks = append(remarks, each.Way.Remark)
		}
	}
	return remarks[max(0, len(remarks)-MaxBranches):]
}
