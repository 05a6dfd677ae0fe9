package task

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"floyd/internal/cache"
	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/term"
	"floyd/internal/verify"
)

// settle finds a result for each unsettled task. If the context ends, some are left unsettled.
func (e *Engine) settle(ctx context.Context) {
	// Jobs with one key, such as a header's function in several units, share one run.
	var groups [][]*job
	groupOf := map[cache.Key]int{}
	for task := range e.unsettled {
		waiting := e.plan.jobs[task]
		if e.reuse(waiting) {
			continue
		}
		if index, found := groupOf[waiting.closure.key]; found {
			groups[index] = append(groups[index], waiting)
		} else {
			groupOf[waiting.closure.key] = len(groups)
			groups = append(groups, []*job{waiting})
		}
	}
	// The largest go first, so that no core is left to finish one alone.
	slices.SortFunc(groups, func(left, right []*job) int { return cmp.Compare(right[0].size(), left[0].size()) })

	for i, finished := range e.runAll(ctx, groups) {
		if finished != nil {
			e.accept(groups[i], finished)
		}
	}
}

// A completion is a job's record, and what only holds for this one run of it.
type completion struct {
	record
	duration time.Duration
	// reusedLoops holds indexes into the job's loopsHeld.
	reusedLoops []int
}

// size is a rough measure of a job's work.
func (j *job) size() int {
	blocks := 0
	for _, held := range j.closure.members {
		if held.hasBody() {
			blocks += len(held.function.Body.Blocks)
		}
	}
	return blocks
}

// reuse settles a job without running it, if it is blocked or its result is stored.
func (e *Engine) reuse(waiting *job) bool {
	settled := &result{job: waiting}
	if !waiting.closure.blocked {
		stored, found := e.store.get(waiting.closure.key)
		if !found {
			return false
		}
		settled = stored.resultOf(waiting)
	}
	e.results.put(settled)
	delete(e.unsettled, waiting.identity)
	return true
}

// runAll runs the first job of each group. One that was cancelled has no completion.
func (e *Engine) runAll(ctx context.Context, groups [][]*job) []*completion {
	completions, reuse := make([]*completion, len(groups)), make([]verify.Reuse, len(groups))
	endings := make([]ending, len(groups))
	for i, group := range groups {
		// Only the largest jobs can be left running alone.
		helpers := 0
		if i < e.settings.Jobs {
			helpers = e.settings.Jobs - 1
		}
		reuse[i] = e.reuseFor(group[0], helpers)
	}
	var done atomic.Int64
	workers := &crew[completion]{
		budget: e.budget(), workers: e.settings.Jobs,
		timeout: e.settings.Timeout,
		work:    func(ctx context.Context, i int) completion { return e.run(ctx, groups[i][0], reuse[i]) },
		done: func(i int, finished completion, how ending) {
			if endings[i] = how; ctx.Err() == nil {
				finished = groups[i][0].amended(finished, how, e.budget())
				completions[i] = &finished
			}
			if e.settings.Progress != nil {
				e.settings.Progress(int(done.Add(1)), len(groups))
			}
		},
	}
	workers.run(ctx, len(groups))
	for i, how := range endings {
		if how.isAbandoned || how.isStarved {
			delete(e.memories, groups[i][0].identity)
		}
		if how.isAbandoned {
			e.proofs = newProofStore(e.store.disk) // The job may still be reading the old one.
		}
	}
	return completions
}

// amended says what a limit did to a run of the job.
func (j *job) amended(finished completion, how ending, within budget) completion {
	switch {
	case how.isStarved && (how.isAbandoned || len(finished.Findings) > 0):
		finished = completion{record: j.recordOnly(diag.Memory, fmt.Sprintf("%s needs more memory than the limit of %v", j.name(), within))}
	case how.isAbandoned:
		finished.record = j.recordTimeout()
	}
	finished.duration = how.duration
	return finished
}

func (j *job) recordTimeout() record {
	return j.recordOnly(diag.Timeout, fmt.Sprintf("%s ran out of time", j.name()))
}

// accept gives jobs their result by way of its record, just as a later run will.
func (e *Engine) accept(group []*job, finished *completion) {
	for i, ran := range group {
		accepted := finished.resultOf(ran)
		accepted.round, accepted.duration, accepted.reusedLoops = e.round, finished.duration, finished.reusedLoops
		if e.round > 1 {
			accepted.reason = ran.reasonAfter(e.unsettled[ran.identity])
		}
		e.results.put(accepted)
		if finished.isTransient() {
			e.unsettled[ran.identity] = ran
			continue
		}
		delete(e.unsettled, ran.identity)
		if i == 0 {
			e.store.put(ran.closure.key, finished.record)
		}
	}
}

// run executes a job. A panic spoils only its own task.
func (e *Engine) run(ctx context.Context, running *job, reuse verify.Reuse) (computed completion) {
	defer func() {
		if cause := recover(); cause != nil {
			computed.record = running.recordOnly(explainPanic(fmt.Sprint(cause)))
		}
	}()
	prover := e.pool.Prover(running.closure.statements)
	defer prover.Release()

	task := running.forExecutor()
	task.Reuse = reuse
	executed := e.execute(ctx, task, e.settings.Execution, prover)
	for i, found := range executed.Findings {
		if found.Code == diag.Vacuous && e.settings.Execution.Strict {
			executed.Findings[i].Warning = false
		}
	}
	computed = completion{record: running.record(executed), reusedLoops: running.indexesOf(executed.Reused)}
	if ctx.Err() != nil && len(computed.Findings) > 0 && !computed.isTransient() {
		// A proof that ran out of time may be the only cause of these findings.
		computed.Findings = append(computed.Findings, running.recordTimeout().Findings...)
	}
	return computed
}

func (j *job) forExecutor() verify.Task {
	task := verify.Task{Task: exec.Task{Program: j.closure, Entry: j.isEntry, IsUnmodelled: cpp.IsUnmodelled}}
	if j.kind == Lemma {
		task.Lemma = j.statement.Lemma
		return task
	}
	task.Function = j.closure.members[0].function
	for _, loop := range task.Function.Body.Loops {
		if loop.Number == j.loop {
			task.Loop = loop
		}
	}
	return task
}

// explainPanic returns what to report of a value that has been recovered, given its text.
func explainPanic(cause string) (diag.Code, string) {
	if cause == (term.TooLarge{}).Error() {
		return diag.Bound, cause
	}
	return diag.Internal, crashMessage(cause)
}

func crashMessage(cause string) string {
	return "internal error, which is a fault of Floyd and not of this program: " + cause
}

// inParallel calls work for each index below count, on at most so many goroutines, the caller's included.
func inParallel(count, workers int, work func(index int)) {
	var next atomic.Int64
	drain := func() {
		for index := int(next.Add(1)) - 1; index < count; index = int(next.Add(1)) - 1 {
			work(index)
		}
	}
	var group sync.WaitGroup
	for range min(count, workers) - 1 {
		group.Go(drain)
	}
	drain()
	group.Wait()
}
