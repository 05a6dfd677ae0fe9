package outcome

import (
	"cmp"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/source"
	"floyd/internal/task/plan"
)

// An Assumption is something that a verification took on trust. Its location may have no file.
type Assumption struct {
	Kind     plan.AssumptionKind
	Message  string
	Location source.Location
}

// Assumptions lists what was taken on trust: what has no place, and then the rest by file and position.
func (o *Outcome) Assumptions() []Assumption {
	assumed, all, callees := slices.Clone(o.warnedOf), o.cached.Traits, map[ir.Ref]bool{}
	for _, callee := range o.cached.Callees {
		callees[callee] = true
	}
	for proof := range o.results.all() {
		trusted := proof.Trust()
		all |= trusted.Traits
		for _, stated := range trusted.Stated {
			placed := Assumption{Kind: stated.Kind, Message: stated.Message}
			if stated.Site.Fragment != nil {
				placed.Location = o.units.Place(diag.Finding{Site: stated.Site}, proof.Site).Location
			}
			assumed = append(assumed, placed)
		}
		if !o.contracts.IsEmpty() {
			for _, callee := range proof.ContractsUsed() {
				callees[callee] = true
			}
		}
	}
	for callee := range callees {
		for _, notice := range o.contracts.Behind(callee, o.units) {
			origin, _ := o.units.Locate(notice.Site)
			assumed = append(assumed, Assumption{plan.AssumedContract, notice.Message, origin.Location})
		}
	}
	for _, general := range all.Assumptions(o.options) {
		assumed = append(assumed, Assumption{Kind: general.Kind, Message: general.Message})
	}
	slices.SortFunc(assumed, compareAssumptions)
	return slices.CompactFunc(assumed, func(left, right Assumption) bool { return compareAssumptions(left, right) == 0 })
}

func compareAssumptions(left, right Assumption) int {
	return cmp.Or(source.Compare(left.Location, right.Location), cmp.Compare(left.Kind, right.Kind), cmp.Compare(left.Message, right.Message))
}

// addWithAssumption adds a diagnostic, and notes a warning that a file is missing or that something is assumed.
func (o *Outcome) addWithAssumption(diagnostic diag.Diagnostic, missing plan.AssumptionKind) {
	o.Add(diagnostic)
	switch {
	case diagnostic.Warning && diagnostic.Code == diag.IO:
		o.warnedOf = append(o.warnedOf, Assumption{missing, diagnostic.Message, diagnostic.Location})
	case diagnostic.Warning && diagnostic.Code == diag.Assumed:
		o.warnedOf = append(o.warnedOf, Assumption{plan.AssumedModel, diagnostic.Message, diagnostic.Location})
	}
}
