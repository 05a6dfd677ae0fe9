package task

import (
	"maps"
	"slices"
	"time"

	"floyd/internal/diag"
	"floyd/internal/ir"
)

// A result is what a job found. It is immutable.
type result struct {
	*job
	// proof is what the job itself found. Findings are that, as amended by an inquiry with that closure, if it is set.
	proof    record
	findings []finding
	inquiry  *closure
	// unreached holds the loops that the job holds and did not check.
	unreached []identity
	// round is the call of Verify that ran the job, or 0 if a stored result was used.
	round  int
	reason string
	// duration and reusedLoops are as in a completion.
	duration    time.Duration
	reusedLoops []int
}

// A finding belongs to the job's own task, or to a loop that it reached.
type finding struct {
	diag.Finding
	task identity
}

// verdictOf is the job's verdict on its own task or on one of its loops, taking lemmas on trust.
// Its own is no better than that of any loop, since its proof rests on each invariant that it reaches.
func (r *result) verdictOf(task identity) diag.Verdict {
	switch {
	case r.closure.blocked && task == r.identity:
		return diag.Error
	case r.closure.blocked:
		return diag.Unknown
	}
	verdict := diag.Verified
	for _, found := range r.findings {
		switch {
		case found.task == task || task == r.identity:
			verdict = max(verdict, found.Verdict())
		case isTransient(found.Code) || !found.Warning && slices.Contains(r.unreached, task):
			// The job was cut short, or its paths ended before the loop.
			verdict = max(verdict, diag.Unknown)
		}
	}
	return verdict
}

// isTransient reports whether a finding with this code might not recur, so that it must not be stored.
func isTransient(code diag.Code) bool {
	return code == diag.Timeout || code == diag.Memory || code == diag.NoSolver || code == diag.Internal
}

// A resultTable holds the current result of each task that has a job.
type resultTable struct {
	list  resultList
	slots map[identity]int
	// noteworthy holds the results that have or had findings, or are blocked, and lemmas those of lemmas.
	noteworthy set[*result]
	lemmas     map[ir.Ref]*result
}

func newResultTable() resultTable {
	return resultTable{slots: map[identity]int{}, noteworthy: set[*result]{}, lemmas: map[ir.Ref]*result{}}
}

// get returns nil for a task without a result.
func (t *resultTable) get(task identity) *result {
	if slot, held := t.slots[task]; held {
		return t.list.at(slot)
	}
	return nil
}

func (t *resultTable) put(added *result) {
	t.remove(added.identity)
	t.slots[added.identity] = t.list.count
	t.list.push(added)
	if len(added.findings) > 0 || len(added.proof.Findings) > 0 || added.closure.blocked {
		t.noteworthy.add(added)
	}
	if added.kind == Lemma {
		t.lemmas[added.ref] = added
	}
}

func (t *resultTable) remove(task identity) {
	slot, held := t.slots[task]
	if !held {
		return
	}
	delete(t.noteworthy, t.list.at(slot))
	if task.kind == Lemma {
		delete(t.lemmas, task.ref)
	}
	if last := t.list.pop(); slot < t.list.count {
		t.list.set(slot, last)
		t.slots[last.identity] = slot
	}
	delete(t.slots, task)
}

// unprovedLemmas returns the sites of the lemmas that are not proved, or that rest on one that is not.
func (t *resultTable) unprovedLemmas() map[ir.Ref]diag.Site {
	unproved := map[ir.Ref]diag.Site{}
	for before := -1; len(unproved) > before; {
		before = len(unproved)
		for lemma := range maps.Values(t.lemmas) {
			if _, doubted := lemma.firstUnproved(unproved); doubted || lemma.verdictOf(lemma.identity) != diag.Verified {
				unproved[lemma.ref] = lemma.site
			}
		}
	}
	return unproved
}

// firstUnproved returns a lemma of the job's closure that is among the unproved.
func (j *job) firstUnproved(unproved map[ir.Ref]diag.Site) (ir.Ref, bool) {
	for _, lemma := range j.closure.lemmas {
		ref := ir.Ref{Unit: lemma.unit, Name: lemma.Name}
		if _, found := unproved[ref]; found {
			return ref, true
		}
	}
	return ir.Ref{}, false
}
