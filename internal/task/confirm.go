package task

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"floyd/internal/counterexample"
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/term"
	"floyd/internal/verify"
)

// An inquiry settles the loans of a proof, and looks for real runs that hit its errors. It needs the bodies of callees
// with contracts, which the proof never read. So it has a closure and a key of its own.
type inquiry struct {
	*result
	code *closure
}

// inquiries lists those that the results call for and that have not been made.
func (e *Engine) inquiries() []inquiry {
	var due []inquiry
	for found := range e.results.noteworthy {
		isOpen := func(entry recordedFinding) bool {
			return entry.Loan != nil || entry.isFailure() && found.kind == Function
		}
		if found.proof.isTransient() || !slices.ContainsFunc(found.proof.Findings, isOpen) {
			continue
		}
		gatherer := newBuilder(e.project, fmt.Appendf(nil, "inquiry %x %t", found.closure.key, e.settings.Steps))
		gatherer.use, gatherer.units = bodiesAndContracts, slices.Clone(found.closure.units)
		code := gatherer.aroundFunction(e.project.declaration(found.ref))
		if made := found.inquiry; made == nil || made.key != code.key || !slices.Equal(made.units, code.units) {
			due = append(due, inquiry{found, code})
		}
	}
	return due
}

// confirm makes the inquiries that are due. It reports false if one ran out of time or memory, or the context ended.
func (e *Engine) confirm(ctx context.Context) (isComplete bool) {
	due := e.inquiries()
	records := make([]*record, len(due))
	var unknown []int
	for i, each := range due {
		if stored, found := e.store.get(each.code.key); found {
			records[i] = &stored
		} else {
			unknown = append(unknown, i)
		}
	}
	workers := &crew[*record]{
		budget: e.budget(), workers: e.settings.Jobs,
		timeout: e.settings.Timeout,
		work:    func(ctx context.Context, i int) *record { return e.inquire(ctx, due[unknown[i]]) },
		done:    func(i int, amended *record, _ ending) { records[unknown[i]] = amended },
	}
	workers.run(ctx, len(unknown))
	for i, each := range due {
		next := *each.result
		next.findings, next.inquiry = cmp.Or(records[i], &each.proof).findingsOf(each.job, each.code.units), nil
		if records[i] != nil && !records[i].isTransient() {
			if next.inquiry = each.code; slices.Contains(unknown, i) {
				e.store.put(each.code.key, *records[i])
			}
		}
		e.results.put(&next)
	}
	return !slices.Contains(records, nil)
}

// inquire returns the proof's record with what real runs have shown, or nil if the context ends.
func (e *Engine) inquire(ctx context.Context, asked inquiry) (amended *record) {
	if ctx.Err() != nil {
		return nil
	}
	amended = &record{Findings: slices.Clone(asked.proof.Findings)}
	if asked.code.blocked {
		return amended
	}
	defer func() {
		switch cause := recover().(type) {
		case nil, term.TooLarge:
		default:
			crash := asked.recordOnly(diag.Internal, crashMessage(fmt.Sprint(cause)))
			amended = &record{Findings: slices.Concat(asked.proof.Findings, crash.Findings)}
		}
	}()
	writes := amended.settleLoans(asked.code)
	if asked.kind != Function { // A loop has no start to run from.
		return amended
	}
	scout := e.pool.Scout()
	defer scout.Release()

	var suspects []counterexample.Suspect
	var entries []*recordedFinding
	for i, entry := range amended.Findings {
		switch {
		case entry.Loan != nil:
			suspects = append(suspects, counterexample.Suspect{Code: diag.InvalidDereference, Site: writes[entry.Loan]})
		case entry.isFailure():
			suspects = append(suspects, counterexample.Suspect{Code: entry.Code, Site: entry.siteIn(asked.code.units), Witness: entry.Witness})
		default:
			continue
		}
		entries = append(entries, &amended.Findings[i])
	}
	if len(suspects) == 0 {
		return amended
	}
	task := exec.Task{Program: asked.code, Function: asked.code.members[0].function, Entry: asked.isEntry, IsUnmodelled: cpp.IsUnmodelled}
	for i, shown := range counterexample.Confirm(ctx, task, suspects, e.settings.Execution, e.settings.Steps, scout) {
		if entry := entries[i]; shown.Met != nil {
			if entry.Loan != nil {
				entry.Code, entry.Message = diag.InvalidDereference, "the call writes to the read-only memory that it is given"
			}
			entry.amend(*shown.Met, asked.code.units)
		} else if shown.IsEndless {
			entry.Remarks = append(slices.Clip(entry.Remarks), recordedRemark{"a run with these inputs does not seem to end", entry.recordedSite})
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	return amended
}

// settleLoans drops the loans of read-only memory that no callee can write, and returns a write for each that is left.
func (r *record) settleLoans(code *closure) map[*effect.Loan]diag.Site {
	writes := map[*effect.Loan]diag.Site{}
	var left []recordedFinding
	for _, entry := range r.Findings {
		if entry.Loan != nil {
			write, found := verify.FindWrite(entry.Loan, code, code.members[0].function, entry.siteIn(code.units))
			if !found {
				continue
			}
			writes[entry.Loan], entry.Remarks = write, []recordedRemark{{"this may write to it", recordSite(write, code.units)}}
		}
		left = append(left, entry)
	}
	r.Findings = left
	return writes
}

// amend tells an error as a run met it. It keeps the code and the place that the proof gave it.
func (r *recordedFinding) amend(met diag.Finding, units []string) {
	told := recordFinding(met, units)
	if told.Code == r.Code && told.recordedSite == r.recordedSite {
		r.Message = told.Message
	} else {
		told.Remarks = slices.Insert(told.Remarks, 0, recordedRemark{"in the run, " + told.Message, told.recordedSite})
	}
	r.Remarks, r.Counterexample, r.Steps = told.Remarks, told.Counterexample, told.Steps
}
