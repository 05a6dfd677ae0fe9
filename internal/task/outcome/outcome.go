// Package outcome holds the current result of each job (table.go), and makes a report of them: verdicts,
// diagnostics in today's text, a row for each task (rows.go), and what was assumed (assumption.go).
package outcome

import (
	"fmt"
	"iter"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/project"
	"floyd/internal/task/closure"
	"floyd/internal/task/plan"
)

// An Outcome is the result of one call of Verify. Later calls do not change it.
type Outcome struct {
	Verdict     diag.Verdict
	Diagnostics []diag.Diagnostic
	// Queries counts those to an external solver.
	Tokens, Reparsed, Queries int

	units    project.Units
	results  resultList
	unproved map[ir.Ref]diag.Site
	round    int
	// misread holds the paths of the units whose tokens may not be those that a compiler gets.
	misread map[string]bool
	// withConstructors holds the units with code that may run before main.
	withConstructors []*project.Unit
	// unfinished holds the units whose end is lost to something that is never closed.
	unfinished []*project.Unit
	// worstLoops holds, by function, the worst that the jobs of its callers found in its loops.
	worstLoops map[ir.Ref]diag.Verdict
	cached     Cached

	options   exec.Options
	contracts plan.UnprovedContracts
	// warnedOf holds the assumptions that are also warnings, other than contracts.
	warnedOf []Assumption
}

// Cached is what stands for the functions that were verified before, and were not parsed again.
type Cached struct {
	Rows   []Row
	Traits plan.Traits
	// Callees are those whose contracts may be unproved.
	Callees []ir.Ref
}

// Inputs are what an outcome is made from.
type Inputs struct {
	Units   project.Units
	Plan    *plan.Plan
	Results *Table
	Cached  Cached
	// Objections are what was said of the sources before they were read.
	Objections []diag.Diagnostic
	// Round tells the results that are new from those that were reused.
	Round   int
	Options exec.Options
}

// New gathers what is to be said, in time that does not grow with the number of verified tasks.
func New(from Inputs) *Outcome {
	o := &Outcome{
		units: from.Units, results: from.Results.list.snapshot(), cached: from.Cached, round: from.Round, misread: map[string]bool{},
		unproved: from.Results.UnprovedLemmas(), contracts: from.Plan.UnprovedContracts(), options: from.Options,
	}
	for _, objection := range from.Objections {
		o.addWithAssumption(objection, plan.AssumedFlags)
	}
	for _, unit := range o.units {
		o.addUnitErrors(unit)
	}
	for _, notice := range from.Plan.Notices {
		o.addNotice(notice)
	}
	for found := range from.Results.noteworthy {
		o.addResult(found)
	}
	o.addLemmaDoubts()
	return o
}

// Refused returns an outcome with no tasks.
func Refused(refusal diag.Diagnostic) *Outcome {
	outcome := &Outcome{}
	outcome.Add(refusal)
	return outcome
}

// Add adds a diagnostic, which may worsen the verdict.
func (o *Outcome) Add(diagnostic diag.Diagnostic) {
	o.Verdict = max(o.Verdict, diagnostic.Verdict())
	o.Diagnostics = append(o.Diagnostics, diagnostic)
}

func (o *Outcome) addUnitErrors(of *project.Unit) {
	if of.IsMisread() {
		o.misread[of.Path] = true
	}
	if of.IsUnfinished() {
		o.unfinished = append(o.unfinished, of)
	}
	if of.CallsUnseen() {
		o.withConstructors = append(o.withConstructors, of)
	}
	for _, diagnostic := range firstErrors(o.units.Errors(of)) {
		o.addWithAssumption(diagnostic, plan.AssumedHeader)
	}
}

// firstErrors keeps every warning, and says where it stops listing errors.
func firstErrors(diagnostics []diag.Diagnostic) []diag.Diagnostic {
	if len(diagnostics) <= maxUnitErrors {
		return diagnostics
	}
	var kept []diag.Diagnostic
	errors := 0
	for _, found := range SortDiagnostics(diagnostics) {
		if !found.Warning {
			errors++
		}
		if found.Warning || errors <= maxUnitErrors {
			kept = append(kept, found)
		} else if errors == maxUnitErrors+1 {
			message := fmt.Sprintf("only the first %d errors of a file and its headers are listed", maxUnitErrors)
			kept = append(kept, diag.Diagnostic{Code: diag.Limit, Message: message, Location: found.Location})
		}
	}
	return kept
}

// addNotice drops a warning about one of our own headers.
func (o *Outcome) addNotice(notice diag.Finding) {
	if _, isUsers := o.units.Locate(notice.Site); isUsers || !notice.Warning {
		o.Add(o.units.Place(notice, diag.Site{}))
	}
}

func (o *Outcome) addResult(of *Result) {
	of = o.trusted(of)
	o.Verdict = max(o.Verdict, of.verdictOf(of.ID))
	for _, failure := range of.Closure.LinkErrors {
		o.Add(o.units.Place(failure, of.Site))
	}
	if o.isVoid(of.Job) {
		return
	}
	for _, found := range of.findings {
		placed := o.units.Place(found.Finding, of.Site)
		placed.Task = found.task.Name()
		placed.Unannotated = placed.Counterexample != nil && !of.Trust().Traits.IsAnnotated()
		o.addWithAssumption(placed, plan.AssumedModel)
	}
	for _, loop := range of.Loops() {
		if loop.ID.Ref != of.Ref {
			o.noteLoopOf(loop.ID.Ref, of.verdictOf(loop.ID))
		}
	}
}

// trusted takes back what an inquiry made of a result, if it ran code that may not be the program's.
func (o *Outcome) trusted(found *Result) *Result {
	if found.Inquiry == nil || !o.runsMisread(found.Inquiry) {
		return found
	}
	return found.Amended(found.Closure, nil)
}

// isVoid reports whether a job may have run other code than the program's, or from another start.
func (o *Outcome) isVoid(ran *plan.Job) bool {
	isLinked := func(other *project.Unit) bool { return other.Path == ran.Ref.Unit || !other.IsProgram() }
	// What is lost may give a variable its value.
	isTentative := func(held closure.Member) bool {
		return held.Global != nil && o.units.Get(held.Ref.Unit).IsTentative(held.Ref.Name)
	}
	return o.runsMisread(ran.Closure) || ran.IsEntry && (slices.ContainsFunc(o.withConstructors, isLinked) ||
		slices.ContainsFunc(o.unfinished, isLinked) && slices.ContainsFunc(ran.Closure.Members, isTentative))
}

// runsMisread reports whether a closure holds anything that may not be the program's.
func (o *Outcome) runsMisread(code *closure.Closure) bool {
	return len(o.misread) > 0 && slices.ContainsFunc(code.Units, func(path string) bool { return o.misread[path] })
}

func (o *Outcome) noteLoopOf(function ir.Ref, verdict diag.Verdict) {
	if o.worstLoops == nil {
		o.worstLoops = map[ir.Ref]diag.Verdict{}
	}
	o.worstLoops[function] = max(o.worstLoops[function], verdict)
}

// addLemmaDoubts says which proofs are void because they may have used a lemma that is not proved.
func (o *Outcome) addLemmaDoubts() {
	if len(o.unproved) == 0 {
		return
	}
	for proof := range o.results.all() {
		lemma, doubted := proof.FirstUnproved(o.unproved)
		if !doubted || proof.verdictOf(proof.ID) != diag.Verified {
			continue
		}
		placed := o.units.Place(diag.Finding{
			Code:    diag.Undecided,
			Message: fmt.Sprintf("the proof of %s may rely on the lemma %s, which is not proved", proof.Name(), lemma.Name),
			Site:    proof.Site,
			Remarks: []diag.Remark{{Message: "the lemma is here", Site: o.unproved[lemma]}},
		}, proof.Site)
		placed.Task = proof.Name()
		o.Add(placed)
	}
}

// Sort puts the diagnostics in order, once all have been added.
func (o *Outcome) Sort() { o.Diagnostics = SortDiagnostics(o.Diagnostics) }

// RequireWork adds an error if an entry function is named and not defined, or if there is no task.
func (o *Outcome) RequireWork(entry string) {
	switch {
	case o.Verdict == diag.Error:
	case entry != "" && !o.units.Define(entry):
		message := fmt.Sprintf("the entry function %s is defined in none of the files given", entry)
		o.Add(diag.Diagnostic{Code: diag.Usage, Message: message, Location: o.units.Start()})
	case len(o.units) == 0:
		o.Add(diag.Diagnostic{Code: diag.NothingToVerify, Message: "nothing to verify: there are no C files"})
	case o.results.count == 0 && len(o.cached.Rows) == 0:
		const message = "nothing to verify: give a function a contract, define main, or name one with --entry"
		o.Add(diag.Diagnostic{Code: diag.NothingToVerify, Message: message, Location: o.units.Start()})
	}
}

// Units returns the version of the project that the outcome is about.
func (o *Outcome) Units() project.Units { return o.units }

// Results yields those of the jobs, in no order.
func (o *Outcome) Results() iter.Seq[*Result] { return o.results.all() }
