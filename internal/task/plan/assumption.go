package plan

import (
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/project"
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
	AssumedAssembly AssumptionKind = "assembly"
	// AssumedModel is any other warning with the code "assumed".
	AssumedModel AssumptionKind = "model"
)

// AssumedFloating is the kind of what is assumed of a target's floating arithmetic.
const AssumedFloating AssumptionKind = "floating"

// An Assumption is something that a proof takes on trust. One about the code as a whole has no site.
type Assumption struct {
	Kind    AssumptionKind
	Message string
	Site    diag.Site
}

// Assumptions returns those about code with these traits as a whole.
func (t Traits) Assumptions(options exec.Options) []Assumption {
	var assumed []Assumption
	add := func(trait Traits, isChecked bool, kind AssumptionKind, message string) {
		if t&trait != 0 && !isChecked {
			assumed = append(assumed, Assumption{Kind: kind, Message: message})
		}
	}
	add(runsCode, options.Overflow, "overflow", "no signed arithmetic overflows; --overflow checks it")
	add(allocates, options.MallocMayFail, "allocation", "malloc, calloc and realloc succeed; --malloc-may-fail lets them fail")
	add(reads, options.Strict, "input", "a read of the input succeeds if the program ignores its result; --strict lets it fail")
	add(aborts, options.Strict, "abort", "a call of abort ends the run and is no error; --strict makes it one")
	add(runsCode, options.Strict, "pointer-arithmetic", "a pointer may move outside its object if nothing is accessed there; --strict checks it")
	add(runsCode, options.Strict, "aliasing", "the compiler makes no use of the effective-type rule; --strict checks it")
	add(callsPointer, options.Strict, "function-type", "a function may be called through a pointer whose type has void * for another pointer; --strict checks it")
	add(trustsCallback, false, "callback", "a callback from code that is not given meets the contract of its type, writes only what that lets it change, and is not null if it is called with no test")
	add(readsCallback, false, "volatile-callback", "whatever changes a volatile function pointer puts null there, or a function that meets the contract of its type")
	add(mayTouchDevice, false, "device", "a volatile access at a fixed address is to a device's register, and touches no other memory")
	add(lacksWeak, false, "weak", "a weak name that none of the files given defines is null")
	add(prints, false, "output", "output does not fail")
	add(usesLibrary, false, "library", "the C library behaves as Floyd's model of it does")
	add(repeats, false, "termination", "termination is not proved: a verdict says nothing of whether a loop or a recursion ends")
	return assumed
}

// UnprovedContracts holds the contracts that no task proves, each with the warning that says so.
type UnprovedContracts struct {
	declared map[ir.Ref]diag.Finding
	// exported holds by name those of the bodies marked skip that other units can call.
	exported map[string][]diag.Finding
}

// UnprovedContracts takes time in proportion to the number of notices.
func (p *Plan) UnprovedContracts() UnprovedContracts {
	found := UnprovedContracts{map[ir.Ref]diag.Finding{}, map[string][]diag.Finding{}}
	for ref, notice := range p.Notices {
		if notice.Code != diag.Assumed {
			continue
		}
		found.declared[ref] = notice
		if definition := p.project.Declaration(ref).Definition; definition.HasBody() && !definition.Static {
			found.exported[ref.Name] = append(found.exported[ref.Name], notice)
		}
	}
	return found
}

// IsEmpty reports whether every contract is proved.
func (u UnprovedContracts) IsEmpty() bool { return len(u.declared) == 0 }

// Behind returns the warnings about what a call relies on, which are none if its contract is proved.
func (u UnprovedContracts) Behind(callee ir.Ref, among project.Units) []diag.Finding {
	if notice, found := u.declared[callee]; found {
		return []diag.Finding{notice}
	}
	if among[callee.Unit].Lookup(callee.Name).HasBody() {
		return nil
	}
	return u.exported[callee.Name]
}
