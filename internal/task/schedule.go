package task

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"floyd/internal/cache"
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/limit"
	"floyd/internal/task/outcome"
	"floyd/internal/task/plan"
	"floyd/internal/task/store"
	"floyd/internal/verify"
)

// settle finds a result for each unsettled task. If the context ends, some are left unsettled.
func (e *Engine) settle(ctx context.Context) {
	// Jobs with one key, such as a header's function in several units, share one run.
	var groups [][]*plan.Job
	groupOf := map[cache.Key]int{}
	for task := range e.unsettled {
		waiting := e.plan.Jobs[task]
		if e.reuse(waiting) {
			continue
		}
		if index, found := groupOf[waiting.Closure.Key]; found {
			groups[index] = append(groups[index], waiting)
		} else {
			groupOf[waiting.Closure.Key] = len(groups)
			groups = append(groups, []*plan.Job{waiting})
		}
	}
	// The largest go first, so that no core is left to finish one alone.
	slices.SortFunc(groups, func(left, right []*plan.Job) int { return cmp.Compare(right[0].Size(), left[0].Size()) })

	for i, finished := range e.runAll(ctx, groups) {
		if finished != nil {
			e.accept(groups[i], finished)
		}
	}
}

// A completion is a job's record, and what only holds for this one run of it.
type completion struct {
	store.Record
	duration time.Duration
	// reusedLoops holds indexes into the job's Loops.
	reusedLoops []int
}

// reuse settles a job without running it, if it is blocked or its result is stored.
func (e *Engine) reuse(waiting *plan.Job) bool {
	settled := &outcome.Result{Job: waiting}
	if !waiting.Closure.IsBlocked {
		stored, found := e.store.Get(waiting.Closure.Key)
		if !found {
			return false
		}
		settled = outcome.NewResult(waiting, stored)
	}
	e.results.Put(settled)
	delete(e.unsettled, waiting.ID)
	return true
}

// runAll runs the first job of each group. One that was cancelled has no completion.
func (e *Engine) runAll(ctx context.Context, groups [][]*plan.Job) []*completion {
	completions, reuse := make([]*completion, len(groups)), make([]verify.Reuse, len(groups))
	endings := make([]limit.Ending, len(groups))
	for i, group := range groups {
		// Only the largest jobs can be left running alone.
		helpers := 0
		if i < e.settings.Jobs {
			helpers = e.settings.Jobs - 1
		}
		reuse[i] = e.reuseFor(group[0], helpers)
	}
	var done atomic.Int64
	workers := &limit.Workers[completion]{
		Memory: e.memory(), Count: e.settings.Jobs,
		Timeout: e.settings.Timeout,
		Work:    func(ctx context.Context, i int) completion { return e.run(ctx, groups[i][0], reuse[i]) },
		Done: func(i int, finished completion, how limit.Ending) {
			if endings[i] = how; ctx.Err() == nil {
				finished = limited(groups[i][0], finished, how, e.memory())
				completions[i] = &finished
			}
			if e.settings.Progress != nil {
				e.settings.Progress(int(done.Add(1)), len(groups))
			}
		},
	}
	workers.Run(ctx, len(groups))
	for i, how := range endings {
		if how.IsAbandoned || how.IsOutOfMemory {
			delete(e.calls, groups[i][0].ID)
		}
		if how.IsAbandoned {
			e.proofs = store.NewProofs(e.store.Disk) // The job may still be reading the old one.
		}
	}
	return completions
}

// limited says what a limit did to a run of the job.
func limited(j *plan.Job, finished completion, how limit.Ending, within limit.Memory) completion {
	switch {
	case how.IsOutOfMemory && (how.IsAbandoned || len(finished.Findings) > 0):
		finished = completion{Record: recordOnly(j, diag.Memory, fmt.Sprintf("%s needs more memory than the limit of %v", j.Name(), within))}
	case how.IsAbandoned:
		finished.Record = recordTimeout(j)
	}
	finished.duration = how.Duration
	return finished
}

// accept gives jobs their result by way of its record, just as a later run will.
func (e *Engine) accept(group []*plan.Job, finished *completion) {
	for i, ran := range group {
		accepted := outcome.NewResult(ran, finished.Record)
		accepted.Round, accepted.Duration, accepted.ReusedLoops = e.round, finished.duration, finished.reusedLoops
		if e.round > 1 {
			accepted.Reason = ran.ReasonAfter(e.unsettled[ran.ID])
		}
		e.results.Put(accepted)
		if finished.IsTransient() {
			e.unsettled[ran.ID] = ran
			continue
		}
		delete(e.unsettled, ran.ID)
		if i == 0 {
			e.store.Put(ran.Closure.Key, finished.Record)
		}
	}
}

// run executes a job. A panic spoils only its own task.
func (e *Engine) run(ctx context.Context, running *plan.Job, reuse verify.Reuse) (computed completion) {
	defer func() {
		if cause := recover(); cause != nil {
			computed.Record = recordPanic(running, cause)
		}
	}()
	prover := e.pool.Prover(running.Closure.Statements)
	defer prover.Release()

	task := taskOf(running)
	task.Reuse = reuse
	executed := e.execute(ctx, task, e.settings.Execution, prover)
	for i, found := range executed.Findings {
		if found.Code == diag.Vacuous && e.settings.Execution.Strict {
			executed.Findings[i].Warning = false
		}
	}
	computed = completion{Record: recordOf(running, executed), reusedLoops: running.IndexesOf(executed.Reused)}
	if ctx.Err() != nil && len(computed.Findings) > 0 && !computed.IsTransient() {
		// A proof that ran out of time may be the only cause of these findings.
		computed.Findings = append(computed.Findings, recordTimeout(running).Findings...)
	}
	return computed
}

// taskOf returns what the executor is to prove.
func taskOf(j *plan.Job) verify.Task {
	task := verify.Task{Task: exec.Task{Program: j.Closure, Entry: j.IsEntry, IsUnmodelled: cpp.IsUnmodelled}}
	if j.Kind == plan.Lemma {
		task.Lemma = j.Lemma.Lemma
		return task
	}
	task.Function = j.Closure.Root()
	for _, loop := range task.Function.Body.Loops {
		if loop.Number == j.Loop {
			task.Loop = loop
		}
	}
	return task
}
