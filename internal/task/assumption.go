package task

import (
	"cmp"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/source"
)

// An AssumptionKind says what sort of thing was taken on trust.
type AssumptionKind string

// The kinds of assumption that have a place.
const (
	AssumedContract AssumptionKind = "contract"
	AssumedFact     AssumptionKind = "assume"
	AssumedStart    AssumptionKind = "main"
	AssumedHeader   AssumptionKind = "header"
	AssumedFlags    AssumptionKind = "flags"
	// AssumedModel is any other warning with the code "assumed".
	AssumedModel AssumptionKind = "model"
)

// An Assumption is something that a verification took on trust. Its location may have no file.
type Assumption struct {
	Kind     AssumptionKind
	Message  string
	Location source.Location
}

// generalAssumptions returns those about code with some traits as a whole.
func generalAssumptions(of traits, options exec.Options) []Assumption {
	var assumed []Assumption
	add := func(trait traits, isChecked bool, kind AssumptionKind, message string) {
		if of&trait != 0 && !isChecked {
			assumed = append(assumed, Assumption{Kind: kind, Message: message})
		}
	}
	add(runsCode, options.Overflow, "overflow", "no signed arithmetic overflows; --overflow checks it")
	add(allocates, options.MallocMayFail, "allocation", "malloc, calloc and realloc succeed; --malloc-may-fail lets them fail")
	add(reads, options.Strict, "input", "a read of the input succeeds if the program ignores its result; --strict lets it fail")
	add(aborts, options.Strict, "abort", "a call of abort ends the run and is no error; --strict makes it one")
	add(runsCode, options.Strict, "pointer-arithmetic", "a pointer may move outside its object if nothing is accessed there; --strict checks it")
	add(runsCode, options.Strict, "aliasing", "the compiler makes no use of the effective-type rule; --strict checks it")
	add(prints, false, "output", "output does not fail")
	add(usesLibrary, false, "library", "the C library behaves as Floyd's model of it does")
	add(repeats, false, "termination", "termination is not proved: a verdict says nothing of whether a loop or a recursion ends")
	return assumed
}

// unprovedContracts holds the contracts that no task proves, each with the warning that says so.
type unprovedContracts struct {
	declared map[ir.Ref]diag.Finding
	// exported holds by name those of the bodies marked skip that other units can call.
	exported map[string][]diag.Finding
}

// unprovedContracts takes time in proportion to the number of notices.
func (p *plan) unprovedContracts() unprovedContracts {
	found := unprovedContracts{map[ir.Ref]diag.Finding{}, map[string][]diag.Finding{}}
	for ref, notice := range p.notices {
		if notice.Code != diag.Assumed {
			continue
		}
		found.declared[ref] = notice
		if definition := p.project.declaration(ref).definition; hasBody(definition) && !definition.Static {
			found.exported[ref.Name] = append(found.exported[ref.Name], notice)
		}
	}
	return found
}

// behind returns the warnings about what a call relies on, which are none if its contract is proved.
func (u unprovedContracts) behind(callee ir.Ref, among units) []diag.Finding {
	if notice, found := u.declared[callee]; found {
		return []diag.Finding{notice}
	}
	if hasBody(among[callee.Unit].lookup(callee.Name)) {
		return nil
	}
	return u.exported[callee.Name]
}

// Assumptions lists what was taken on trust: what has no place, and then the rest by file and position.
func (o *Outcome) Assumptions() []Assumption {
	assumed, all, callees := slices.Clone(o.warnedOf), traits(0), set[ir.Ref]{}
	for _, row := range o.receipted {
		all |= row.receipted.traits
		for _, name := range row.receipted.callees {
			callees.add(ir.Ref{Unit: row.receipted.unit(), Name: name})
		}
	}
	for proof := range o.results.all() {
		trusted := proof.trust()
		all |= trusted.traits
		for _, stated := range trusted.stated {
			placed := o.units.place(diag.Finding{Site: stated.site}, proof.site)
			assumed = append(assumed, Assumption{stated.kind, stated.message, placed.Location})
		}
		if len(o.contracts.declared) > 0 {
			for _, callee := range proof.contractsUsed() {
				callees.add(callee)
			}
		}
	}
	for callee := range callees {
		for _, notice := range o.contracts.behind(callee, o.units) {
			origin, _ := o.units.locate(notice.Site)
			assumed = append(assumed, Assumption{AssumedContract, notice.Message, origin.Location})
		}
	}
	assumed = append(assumed, generalAssumptions(all, o.options)...)
	slices.SortFunc(assumed, compareAssumptions)
	return slices.CompactFunc(assumed, func(left, right Assumption) bool { return compareAssumptions(left, right) == 0 })
}

func compareAssumptions(left, right Assumption) int {
	return cmp.Or(compareLocations(left.Location, right.Location), cmp.Compare(left.Kind, right.Kind), cmp.Compare(left.Message, right.Message))
}

// addWithAssumption adds a diagnostic, and notes a warning that a file is missing or that something is assumed.
func (o *Outcome) addWithAssumption(diagnostic diag.Diagnostic, missing AssumptionKind) {
	o.add(diagnostic)
	switch {
	case diagnostic.Warning && diagnostic.Code == diag.IO:
		o.warnedOf = append(o.warnedOf, Assumption{missing, diagnostic.Message, diagnostic.Location})
	case diagnostic.Warning && diagnostic.Code == diag.Assumed:
		o.warnedOf = append(o.warnedOf, Assumption{AssumedModel, diagnostic.Message, diagnostic.Location})
	}
}
