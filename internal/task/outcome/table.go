package outcome

import (
	"iter"
	"maps"

	"floyd/internal/cache"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/task/plan"
)

// A Table holds the current result of each task that has a job.
type Table struct {
	list  resultList
	slots map[plan.ID]int
	// noteworthy holds the results that have or had findings, or are blocked, and lemmas those of lemmas.
	noteworthy map[*Result]bool
	lemmas     map[ir.Ref]*Result
}

// NewTable returns an empty table.
func NewTable() Table {
	return Table{slots: map[plan.ID]int{}, noteworthy: map[*Result]bool{}, lemmas: map[ir.Ref]*Result{}}
}

// Get returns nil for a task without a result.
func (t *Table) Get(task plan.ID) *Result {
	if slot, held := t.slots[task]; held {
		return t.list.at(slot)
	}
	return nil
}

// Put adds a result in place of any that its task has.
func (t *Table) Put(added *Result) {
	t.Remove(added.ID)
	t.slots[added.ID] = t.list.count
	t.list.push(added)
	if len(added.findings) > 0 || len(added.Proof.Findings) > 0 || added.Closure.IsBlocked {
		t.noteworthy[added] = true
	}
	if added.Kind == plan.Lemma {
		t.lemmas[added.Ref] = added
	}
}

// Remove drops a task's result, if it has one.
func (t *Table) Remove(task plan.ID) {
	slot, held := t.slots[task]
	if !held {
		return
	}
	delete(t.noteworthy, t.list.at(slot))
	if task.Kind == plan.Lemma {
		delete(t.lemmas, task.Ref)
	}
	if last := t.list.pop(); slot < t.list.count {
		t.list.set(slot, last)
		t.slots[last.ID] = slot
	}
	delete(t.slots, task)
}

// UnprovedLemmas returns the sites of the lemmas that are not proved, or that rest on one that is not.
func (t *Table) UnprovedLemmas() map[ir.Ref]diag.Site {
	unproved := map[ir.Ref]diag.Site{}
	for before := -1; len(unproved) > before; {
		before = len(unproved)
		for lemma := range maps.Values(t.lemmas) {
			if _, doubted := lemma.FirstUnproved(unproved); doubted || lemma.verdictOf(lemma.ID) != diag.Verified {
				unproved[lemma.Ref] = lemma.Site
			}
		}
	}
	return unproved
}

// Len returns the number of results.
func (t *Table) Len() int { return t.list.count }

// Noteworthy yields the results that have or had findings, or are blocked.
func (t *Table) Noteworthy() iter.Seq[*Result] { return maps.Keys(t.noteworthy) }

// Keys yields those of the records that the results were made from.
func (t *Table) Keys() iter.Seq[cache.Key] {
	return func(yield func(cache.Key) bool) {
		for held := range t.list.all() {
			if !yield(held.Closure.Key) || held.Inquiry != nil && !yield(held.Inquiry.Key) {
				return
			}
		}
	}
}
