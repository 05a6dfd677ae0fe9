package task

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/source"
)

// An Outcome is the result of one call of Verify. Later calls do not change it.
type Outcome struct {
	Verdict     diag.Verdict
	Diagnostics []diag.Diagnostic
	// Queries counts those to an external solver.
	Tokens, Reparsed, Queries int

	units    units
	results  resultList
	unproved map[ir.Ref]diag.Site
	round    int
	// misread holds the paths of the units whose tokens may not be those that a compiler gets.
	misread set[string]
	// preparers holds the units with code that may run before main.
	preparers []*unit
	// unfinished holds the units whose end is lost to something that is never closed.
	unfinished []*unit
	// worstLoops holds, by function, the worst that the jobs of its callers found in its loops.
	worstLoops map[ir.Ref]diag.Verdict
	// receipted holds the tasks of the functions that an abridgement cut out.
	receipted []Row

	options   exec.Options
	contracts unprovedContracts
	// warnedOf holds the assumptions that are also warnings, other than contracts.
	warnedOf []Assumption
}

// outcomeOf returns an outcome with no tasks.
func outcomeOf(refusal diag.Diagnostic) *Outcome {
	outcome := &Outcome{}
	outcome.add(refusal)
	return outcome
}

// A Row is one task of an outcome.
type Row struct {
	Name     string
	Kind     Kind
	Location source.Location
	Verdict  diag.Verdict
	Reused   bool
	// Reason says why it ran, if that is known.
	Reason string
	// Duration is how long it ran. A loop's time is part of its function's, unless it ran by itself.
	Duration time.Duration

	// receipted is set for a task that an abridgement cut out.
	receipted *receiptedFunction
}

func (o *Outcome) add(diagnostic diag.Diagnostic) {
	o.Verdict = max(o.Verdict, diagnostic.Verdict())
	o.Diagnostics = append(o.Diagnostics, diagnostic)
}

func (o *Outcome) addUnitErrors(of *unit) {
	if of.isMisread() {
		o.misread.add(of.Path)
	}
	if of.isUnfinished() {
		o.unfinished = append(o.unfinished, of)
	}
	if of.callsUnseen() {
		o.preparers = append(o.preparers, of)
	}
	for _, diagnostic := range firstErrors(o.units.errors(of)) {
		o.addWithAssumption(diagnostic, AssumedHeader)
	}
}

// maxUnitErrors keeps the report on a file that is not C from outgrowing the limits on time and memory.
const maxUnitErrors = 1000

// firstErrors keeps every warning, and says where it stops listing errors.
func firstErrors(diagnostics []diag.Diagnostic) []diag.Diagnostic {
	if len(diagnostics) <= maxUnitErrors {
		return diagnostics
	}
	var kept []diag.Diagnostic
	errors := 0
	for _, found := range sortDiagnostics(diagnostics) {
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
	if _, isUsers := o.units.locate(notice.Site); isUsers || !notice.Warning {
		o.add(o.units.place(notice, diag.Site{}))
	}
}

func (o *Outcome) addResult(of *result) {
	of = o.heeded(of)
	o.Verdict = max(o.Verdict, of.verdictOf(of.identity))
	for _, failure := range of.closure.linkErrors {
		o.add(o.units.place(failure, of.site))
	}
	if o.isVoid(of.job) {
		return
	}
	for _, found := range of.findings {
		placed := o.units.place(found.Finding, of.site)
		placed.Task = found.task.name()
		placed.Unannotated = placed.Counterexample != nil && of.trust().traits&isAnnotated == 0
		o.addWithAssumption(placed, AssumedModel)
	}
	for _, loop := range of.loopsHeld() {
		if loop.ref != of.ref {
			o.noteLoopOf(loop.ref, of.verdictOf(loop.identity))
		}
	}
}

// heeded takes back what an inquiry made of a result, if it ran code that may not be the program's.
func (o *Outcome) heeded(found *result) *result {
	if found.inquiry == nil || !o.runsMisread(found.inquiry) {
		return found
	}
	bare := *found
	bare.findings, bare.inquiry = found.proof.findingsOf(found.job, found.closure.units), nil
	return &bare
}

// isVoid reports whether a job may have run other code than the program's, or from another start.
func (o *Outcome) isVoid(ran *job) bool {
	isLinked := func(other *unit) bool { return other.Path == ran.ref.Unit || !other.isProgram() }
	// What is lost may give a variable its value.
	isTentative := func(held member) bool {
		return held.global != nil && o.units.get(held.ref.Unit).isTentative(held.ref.Name)
	}
	return o.runsMisread(ran.closure) || ran.isEntry && (slices.ContainsFunc(o.preparers, isLinked) ||
		slices.ContainsFunc(o.unfinished, isLinked) && slices.ContainsFunc(ran.closure.members, isTentative))
}

// runsMisread reports whether a closure holds anything that may not be the program's.
func (o *Outcome) runsMisread(code *closure) bool {
	return len(o.misread) > 0 && slices.ContainsFunc(code.units, o.isMisread)
}

func (o *Outcome) isMisread(path string) bool {
	_, found := o.misread[path]
	return found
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
		lemma, doubted := proof.firstUnproved(o.unproved)
		if !doubted || proof.verdictOf(proof.identity) != diag.Verified {
			continue
		}
		placed := o.units.place(diag.Finding{
			Code:    diag.Undecided,
			Message: fmt.Sprintf("the proof of %s may rely on the lemma %s, which is not proved", proof.name(), lemma.Name),
			Site:    proof.site,
			Remarks: []diag.Remark{{Message: "the lemma is here", Site: o.unproved[lemma]}},
		}, proof.site)
		placed.Task = proof.name()
		o.add(placed)
	}
}

func (o *Outcome) sortDiagnostics() { o.Diagnostics = sortDiagnostics(o.Diagnostics) }

// sortDiagnostics keeps one of those that say the same, as units that share a header do.
func sortDiagnostics(diagnostics []diag.Diagnostic) []diag.Diagnostic {
	slices.SortFunc(diagnostics, compareDiagnostics)
	return slices.CompactFunc(diagnostics, func(left, right diag.Diagnostic) bool {
		return compareHeadlines(left, right) == 0
	})
}

func compareHeadlines(left, right diag.Diagnostic) int {
	if order := compareLocations(left.Location, right.Location); order != 0 {
		return order
	}
	return cmp.Or(
		cmp.Compare(right.Verdict(), left.Verdict()),
		cmp.Compare(left.Task, right.Task),
		cmp.Compare(left.Code, right.Code),
		cmp.Compare(left.Message, right.Message),
	)
}

// compareDiagnostics gives 0 only for diagnostics that a report cannot tell apart.
func compareDiagnostics(left, right diag.Diagnostic) int {
	if order := compareHeadlines(left, right); order != 0 {
		return order
	}
	compareNotes := func(left, right diag.Note) int {
		return cmp.Or(compareLocations(left.Location, right.Location), cmp.Compare(left.Message, right.Message))
	}
	return cmp.Or(
		// Descending, to put a confirmed counterexample first, then any other, then none.
		cmp.Compare(describe(right.Counterexample), describe(left.Counterexample)),
		slices.CompareFunc(left.Notes, right.Notes, compareNotes),
	)
}

func describe(counterexample *diag.Counterexample) string {
	if counterexample == nil {
		return ""
	}
	return fmt.Sprint(*counterexample)
}

func compareLocations(left, right source.Location) int {
	pathOf := func(location source.Location) string {
		if location.File == nil {
			return ""
		}
		return location.File.Path
	}
	return cmp.Or(cmp.Compare(pathOf(left), pathOf(right)), cmp.Compare(left.Offset, right.Offset))
}

// Tasks lists the tasks by file and position. A task that several jobs have a part in,
// such as a loop that two functions reach, has one row with the worst of their verdicts.
func (o *Outcome) Tasks() []Row {
	rows := append(make([]Row, 0, len(o.receipted)+o.results.count), o.receipted...)
	for proof := range o.results.all() {
		rows = append(rows, o.row(proof, proof.identity, proof.site))
		for i, loop := range proof.loopsHeld() {
			row := o.row(proof, loop.identity, loop.Site)
			if slices.Contains(proof.reusedLoops, i) {
				row.Reused, row.Reason = true, ""
			}
			rows = append(rows, row)
		}
	}
	slices.SortFunc(rows, compareRows)
	merged := rows[:0]
	for _, next := range rows {
		if len(merged) == 0 || compareRows(merged[len(merged)-1], next) != 0 {
			merged = append(merged, next)
			continue
		}
		last := &merged[len(merged)-1]
		last.Verdict, last.Reused, last.Reason = max(last.Verdict, next.Verdict), last.Reused && next.Reused, max(last.Reason, next.Reason)
		last.Duration = max(last.Duration, next.Duration)
	}
	return merged
}

func compareRows(left, right Row) int {
	if order := compareLocations(left.Location, right.Location); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(left.Kind, right.Kind), cmp.Compare(left.Name, right.Name))
}

func (o *Outcome) row(proof *result, task identity, site diag.Site) Row {
	row := Row{Name: task.name(), Kind: task.kind, Verdict: o.heeded(proof).verdictOf(task), Reused: o.isReused(proof)}
	if origin, located := o.units.locate(site); located {
		row.Location = origin.Location
	} else {
		row.Location = o.units[task.ref.Unit].start()
	}
	if _, doubted := proof.firstUnproved(o.unproved); doubted {
		row.Verdict = max(row.Verdict, diag.Unknown)
	}
	if o.isVoid(proof.job) {
		row.Verdict = diag.Error
	} else if task.kind == Function {
		row.Verdict = max(row.Verdict, o.worstLoops[task.ref])
	}
	if !row.Reused {
		row.Reason = proof.reason
	}
	if !row.Reused && task == proof.identity {
		row.Duration = proof.duration
	}
	return row
}

func (o *Outcome) isReused(proof *result) bool {
	return proof.round != o.round && !proof.closure.blocked
}

func (o *Outcome) reusesAny() bool {
	return len(o.receipted) > 0 || slices.ContainsFunc(slices.Collect(o.results.all()), func(proof *result) bool {
		return o.isReused(proof) || len(proof.reusedLoops) > 0
	})
}
