package outcome

import (
	"cmp"
	"slices"
	"time"

	"floyd/internal/diag"
	"floyd/internal/task/closure"
	"floyd/internal/task/plan"
	"floyd/internal/task/store"
)

// A Result is what a job found. It is immutable.
type Result struct {
	*plan.Job
	// Proof is what the job itself found. Findings are that, as amended by an inquiry with that closure, if it is set.
	Proof    store.Record
	findings []finding
	Inquiry  *closure.Closure
	// unreached holds the loops that the job holds and did not check.
	unreached []plan.ID
	// Round is the call of Verify that ran the job, or 0 if a stored result was used.
	Round  int
	Reason string
	// Duration is that of its run, and ReusedLoops holds indexes into its Loops.
	Duration    time.Duration
	ReusedLoops []int
}

// A finding belongs to the job's own task, or to a loop that it reached.
type finding struct {
	diag.Finding
	task plan.ID
}

// verdictOf is the job's verdict on its own task or on one of its loops, taking lemmas on trust.
// Its own is no better than that of any loop, since its proof rests on each invariant that it reaches.
func (r *Result) verdictOf(task plan.ID) diag.Verdict {
	switch {
	case r.Closure.IsBlocked && task == r.ID:
		return diag.Error
	case r.Closure.IsBlocked:
		return diag.Unknown
	}
	verdict := diag.Verified
	for _, found := range r.findings {
		switch {
		case found.task == task || task == r.ID:
			verdict = max(verdict, found.Verdict())
		case store.IsTransient(found.Code) || !found.Warning && slices.Contains(r.unreached, task):
			// The job was cut short, or its paths ended before the loop.
			verdict = max(verdict, diag.Unknown)
		}
	}
	return verdict
}

// NewResult gives a job the findings of a record.
func NewResult(owner *plan.Job, proof store.Record) *Result {
	placed := &Result{Job: owner, Proof: proof}
	if len(proof.Findings) == 0 {
		return placed
	}
	loops := owner.Loops()
	for _, index := range proof.Unreached {
		placed.unreached = append(placed.unreached, loops[index].ID)
	}
	placed.findings = findingsOf(proof, owner, owner.Closure.Units)
	return placed
}

// Amended returns the result with the record of an inquiry that ran some code. Nil stands for one that did not end.
func (r *Result) Amended(code *closure.Closure, found *store.Record) *Result {
	next := *r
	next.findings, next.Inquiry = findingsOf(*cmp.Or(found, &r.Proof), r.Job, code.Units), nil
	if found != nil && !found.IsTransient() {
		next.Inquiry = code
	}
	return &next
}

func findingsOf(recorded store.Record, owner *plan.Job, units []string) []finding {
	findings, loops := make([]finding, len(recorded.Findings)), owner.Loops()
	for i, entry := range recorded.Findings {
		if findings[i] = (finding{entry.In(units), owner.ID}); entry.Loop > 0 {
			findings[i].task = loops[entry.Loop-1].ID
		}
	}
	return findings
}
