package outcome

import (
	"cmp"
	"slices"
	"time"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/source"
	"floyd/internal/task/plan"
)

// A Row is one task of an outcome.
type Row struct {
	Name     string
	Kind     plan.Kind
	Location source.Location
	Verdict  diag.Verdict
	Reused   bool
	// Reason says why it ran, if that is known.
	Reason string
	// Duration is how long it ran. A loop's time is part of its function's, unless it ran by itself.
	Duration time.Duration
}

// Tasks lists the tasks by file and position. A task that several jobs have a part in,
// such as a loop that two functions reach, has one row with the worst of their verdicts.
func (o *Outcome) Tasks() []Row {
	rows := append(make([]Row, 0, len(o.cached.Rows)+o.results.count), o.cached.Rows...)
	for proof := range o.results.all() {
		rows = append(rows, o.row(proof, proof.ID, proof.Site))
		for i, loop := range proof.Loops() {
			row := o.row(proof, loop.ID, loop.Site)
			if slices.Contains(proof.ReusedLoops, i) {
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
	if order := source.Compare(left.Location, right.Location); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(left.Kind, right.Kind), cmp.Compare(left.Name, right.Name))
}

func (o *Outcome) row(proof *Result, task plan.ID, site diag.Site) Row {
	row := Row{Name: task.Name(), Kind: task.Kind, Verdict: o.trusted(proof).verdictOf(task), Reused: o.isReused(proof)}
	if origin, located := o.units.Locate(site); located {
		row.Location = origin.Location
	} else {
		row.Location = o.units[task.Ref.Unit].Start()
	}
	if _, doubted := proof.FirstUnproved(o.unproved); doubted {
		row.Verdict = max(row.Verdict, diag.Unknown)
	}
	if o.isVoid(proof.Job) {
		row.Verdict = diag.Error
	} else if task.Kind == plan.Function {
		row.Verdict = max(row.Verdict, o.worstLoops[task.Ref])
	}
	if !row.Reused {
		row.Reason = proof.Reason
	}
	if !row.Reused && task == proof.ID {
		row.Duration = proof.Duration
	}
	return row
}

func (o *Outcome) isReused(proof *Result) bool {
	return proof.Round != o.round && !proof.Closure.IsBlocked
}

// ReusesAny reports whether any task was not proved in this round.
func (o *Outcome) ReusesAny() bool {
	return len(o.cached.Rows) > 0 || slices.ContainsFunc(slices.Collect(o.results.all()), func(proof *Result) bool {
		return o.isReused(proof) || len(proof.ReusedLoops) > 0
	})
}

// A Status is a task's row, whose verdict means nothing while the task is pending.
type Status struct {
	Row
	Pending bool
}

// Statuses is Tasks while some jobs have no result yet. A proof that may rest on a pending lemma is pending too.
func (o *Outcome) Statuses(pending []*plan.Job) []Status {
	waiting := &Outcome{units: o.units}
	lemmas := map[ir.Ref]diag.Site{}
	for _, each := range pending {
		if waiting.results.push(&Result{Job: each}); each.Kind == plan.Lemma {
			lemmas[each.Ref] = each.Site
		}
	}
	for before := 0; len(lemmas) > before; {
		before = len(lemmas)
		for proof := range o.results.all() {
			if _, waits := proof.FirstUnproved(lemmas); waits && proof.Kind == plan.Lemma {
				lemmas[proof.Ref] = proof.Site
			}
		}
	}
	for proof := range o.results.all() {
		if _, waits := proof.FirstUnproved(lemmas); waits {
			waiting.results.push(proof)
		}
	}

	var statuses []Status
	for _, row := range waiting.Tasks() {
		statuses = append(statuses, Status{row, true})
	}
	for _, row := range o.Tasks() {
		statuses = append(statuses, Status{row, false})
	}
	slices.SortStableFunc(statuses, func(left, right Status) int { return compareRows(left.Row, right.Row) })
	return slices.CompactFunc(statuses, func(left, right Status) bool { return compareRows(left.Row, right.Row) == 0 })
}
