package task

import (
	"context"
	"fmt"
	"slices"

	"floyd/internal/counterexample"
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/key"
	"floyd/internal/limit"
	"floyd/internal/task/closure"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
	"floyd/internal/task/store"
	"floyd/internal/term"
	"floyd/internal/verify"
)

// An inquiry settles the loans of a proof, and looks for real runs that hit its errors. It needs the bodies of callees
// with contracts, which the proof never read. So it has a closure and a key of its own.
type inquiry struct {
	*outcome.Result
	code *closure.Closure
}

// inquiries lists those that the results call for and that have not been made.
func (e *Engine) inquiries() []inquiry {
	var due []inquiry
	for found := range e.results.Noteworthy() {
		isOpen := func(entry store.Finding) bool {
			return entry.Loan != nil || entry.IsFailure() && found.Kind == plan.Function
		}
		if found.Proof.IsTransient() || !slices.ContainsFunc(found.Proof.Findings, isOpen) {
			continue
		}
		code := closure.OfFunction(e.project, e.project.Declaration(found.Ref), closure.Options{
			Key:     key.New().Text(fmt.Sprintf("inquiry %x %t", found.Closure.Key, e.settings.Steps)),
			Callees: closure.BodiesAndContracts, IsEntry: found.IsEntry, Units: found.Closure.Units,
		})
		if made := found.Inquiry; made == nil || made.Key != code.Key || !slices.Equal(made.Units, code.Units) {
			due = append(due, inquiry{found, code})
		}
	}
	return due
}

// confirm makes the inquiries that are due. It reports false if one ran out of time or memory, or the context ended.
func (e *Engine) confirm(ctx context.Context) (isComplete bool) {
	due := e.inquiries()
	records := make([]*store.Record, len(due))
	var unknown []int
	for i, each := range due {
		if stored, found := e.store.Get(each.code.Key); found {
			records[i] = &stored
		} else {
			unknown = append(unknown, i)
		}
	}
	workers := &limit.Workers[*store.Record]{
		Memory: e.memory(), Count: e.settings.Jobs,
		Timeout: e.settings.Timeout,
		Work:    func(ctx context.Context, i int) *store.Record { return e.inquire(ctx, due[unknown[i]]) },
		Done:    func(i int, amended *store.Record, _ limit.Ending) { records[unknown[i]] = amended },
	}
	workers.Run(ctx, len(unknown))
	for i, each := range due {
		next := each.Amended(each.code, records[i])
		if next.Inquiry != nil && slices.Contains(unknown, i) {
			e.store.Put(each.code.Key, *records[i])
		}
		e.results.Put(next)
	}
	return !slices.Contains(records, nil)
}

// inquire returns the proof's record with what real runs have shown, or nil if the context ends.
func (e *Engine) inquire(ctx context.Context, asked inquiry) (amended *store.Record) {
	if ctx.Err() != nil {
		return nil
	}
	amended = &store.Record{Findings: slices.Clone(asked.Proof.Findings)}
	if asked.code.IsBlocked {
		return amended
	}
	defer func() {
		switch cause := recover().(type) {
		case nil, term.TooLarge:
		default:
			crash := recordOnly(asked.Job, diag.Internal, diag.CrashMessage(cause))
			amended = &store.Record{Findings: slices.Concat(asked.Proof.Findings, crash.Findings)}
		}
	}()
	breaches := settleLoans(amended, asked.code)
	if asked.Kind != plan.Function { // A loop has no start to run from.
		return amended
	}
	decider := e.pool.LimitedProver()
	defer decider.Release()

	var suspects []counterexample.Suspect
	var entries []*store.Finding
	for i, entry := range amended.Findings {
		switch {
		case entry.Loan != nil:
			suspects = append(suspects, counterexample.Suspect{Code: wordsFor(entry.Loan).code, Site: breaches[entry.Loan]})
		case entry.IsFailure():
			suspects = append(suspects, counterexample.Suspect{Code: entry.Code, Site: entry.Site.In(asked.code.Units), Witness: entry.Witness})
		default:
			continue
		}
		entries = append(entries, &amended.Findings[i])
	}
	if len(suspects) == 0 {
		return amended
	}
	task := exec.Task{Program: asked.code, Function: asked.code.Root(), Entry: asked.IsEntry, IsUnmodelled: cpp.IsUnmodelled}
	for i, shown := range counterexample.Confirm(ctx, task, suspects, e.settings.Execution, e.settings.Steps, decider) {
		if entry := entries[i]; shown.Met != nil {
			if entry.Loan != nil {
				entry.Code, entry.Message = wordsFor(entry.Loan).code, wordsFor(entry.Loan).certain
			}
			amend(entry, *shown.Met, asked.code.Units)
		} else if shown.IsEndless {
			entry.Remarks = append(slices.Clip(entry.Remarks), store.Remark{Message: "a run with these inputs does not seem to end", Site: entry.Site})
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	return amended
}

// A loanWording says what the breach of a loan is.
type loanWording struct {
	code diag.Code
	// possible is said at the breach, and certain at the call once a run has shown it.
	possible, certain string
}

func wordsFor(loan *effect.Loan) loanWording {
	if loan.Callback != "" {
		return loanWording{diag.NullDereference, "this may call it with no test", "the call passes a null pointer, which is then called"}
	}
	return loanWording{diag.InvalidDereference, "this may write to it", "the call writes to the read-only memory that it is given"}
}

// settleLoans drops the loans that no callee can breach, and returns a breach for each that is left.
func settleLoans(r *store.Record, code *closure.Closure) map[*effect.Loan]diag.Site {
	breaches := map[*effect.Loan]diag.Site{}
	var left []store.Finding
	for _, entry := range r.Findings {
		if entry.Loan != nil {
			breach, found := verify.FindBreach(entry.Loan, code, code.Root(), entry.Site.In(code.Units))
			if !found {
				continue
			}
			breaches[entry.Loan], entry.Remarks = breach, []store.Remark{{Message: wordsFor(entry.Loan).possible, Site: store.SiteOf(breach, code.Units)}}
		}
		left = append(left, entry)
	}
	r.Findings = left
	return breaches
}

// amend tells an error as a run met it. It keeps the code and the place that the proof gave it.
func amend(r *store.Finding, met diag.Finding, units []string) {
	told := store.FindingOf(met, units)
	if told.Code == r.Code && told.Site == r.Site {
		r.Message = told.Message
	} else {
		told.Remarks = slices.Insert(told.Remarks, 0, store.Remark{Message: "in the run, " + told.Message, Site: told.Site})
	}
	r.Remarks, r.Counterexample, r.Steps = told.Remarks, told.Counterexample, told.Steps
}
