package plan

import (
	"fmt"
	"slices"
	"strconv"
	"sync/atomic"

	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/ir"
	"floyd/internal/lower"
	"floyd/internal/project"
	"floyd/internal/task/closure"
)

// A Kind says what a task proves.
type Kind uint8

// The kinds of task.
const (
	Function Kind = iota
	Loop
	Lemma
)

// String returns the kind as reports write it.
func (k Kind) String() string {
	return [...]string{Function: "function", Loop: "loop", Lemma: "lemma"}[k]
}

// An ID names a task from one edit to the next.
type ID struct {
	Kind Kind
	// Ref names the function, the loop's function or the lemma.
	Ref ir.Ref
	// Loop is a loop's number in its function.
	Loop int
}

// Name is the task's name in reports. Nothing reads a kind or a number back from it.
func (i ID) Name() string {
	if i.Kind == Loop {
		return i.Ref.Name + "#" + strconv.Itoa(i.Loop)
	}
	return i.Ref.Name
}

// A Job is one run of the executor. It proves its own task, and with it the
// task of each loop that it reaches. It is immutable.
type Job struct {
	ID
	Site    diag.Site
	Closure *closure.Closure
	// Lemma is set for a lemma.
	Lemma *lower.Lemma
	// IsEntry says that globals start at their initial values.
	IsEntry bool
	// idle holds the functions that the closure has only for their addresses.
	idle map[ir.Ref]bool
	// trusted is nil until Trust is called.
	trusted atomic.Pointer[Trust]
}

// idleIn finds the functions of a closure that no call can lead to, and that are held to no pointer's contract.
func idleIn(code *closure.Closure) map[ir.Ref]bool {
	if len(code.Linkage().Addressed) == 0 || code.IsBlocked {
		return nil
	}
	idle, reached := map[ir.Ref]bool{}, effect.Reached(code, code.Root())
	for _, held := range code.Members {
		if held.HasBody() && !reached[held.Function().Body] {
			idle[held.Ref] = true
		}
	}
	return idle
}

// Loops lists the loops with an invariant that the job may reach, but for those of our library.
func (j *Job) Loops() []HeldLoop {
	var loops []HeldLoop
	for i, held := range j.Closure.Members {
		if !held.HasInvariants() || project.IsLibrary(held.Ref.Unit) || j.idle[held.Ref] {
			continue
		}
		code := held.Function()
		for _, loop := range code.Body.Loops {
			isOutside := j.Kind == Loop && i == 0 && outermostInvariant(code, loop).Number != j.Loop
			if code.Invariant(loop) != nil && !isOutside {
				loops = append(loops, HeldLoop{ID{Loop, held.Ref, loop.Number}, loop})
			}
		}
	}
	return loops
}

// A HeldLoop is the task of a loop that a job may reach.
type HeldLoop struct {
	ID ID
	*ir.Loop
}

// outermostInvariant returns the outermost loop around this one that has an invariant, or else this one.
func outermostInvariant(function *ir.Function, loop *ir.Loop) *ir.Loop {
	outermost := loop
	for outer := loop.Parent; outer != nil; outer = outer.Parent {
		if function.Invariant(outer) != nil {
			outermost = outer
		}
	}
	return outermost
}

// ReasonAfter says why a job cannot have the result of the one that it replaces, which may be nil.
func (j *Job) ReasonAfter(before *Job) string {
	switch {
	case before == nil:
		return "new"
	case before.Closure.IsBlocked:
		return "it could not run before"
	case before.Closure.Key == j.Closure.Key:
		return "it did not finish before"
	}
	for _, held := range j.Closure.Members {
		switch {
		case held.Digest == before.Closure.Member(held.Ref).Digest:
		case held.IsFunction() && !held.HasBody():
			return fmt.Sprintf("the contract of %s changed", held.Ref.Name)
		default:
			return held.Ref.Name + " changed"
		}
	}
	if j.Kind == Lemma && j.Lemma.Digest != before.Lemma.Digest {
		return j.Ref.Name + " changed"
	}
	return "something that it uses changed"
}

// IndexesOf finds loops in Loops.
func (j *Job) IndexesOf(loops []*ir.Loop) []int {
	if len(loops) == 0 {
		return nil
	}
	var indexes []int
	for i, held := range j.Loops() {
		if slices.Contains(loops, held.Loop) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// Size is a rough measure of a job's work.
func (j *Job) Size() int {
	blocks := 0
	for _, held := range j.Closure.Members {
		if held.HasBody() {
			blocks += len(held.Function().Body.Blocks)
		}
	}
	return blocks
}

// RunsCallees reports whether the job may call a function that has no contract.
func (j *Job) RunsCallees() bool {
	for _, held := range j.Closure.Members[1:] {
		if held.HasBody() {
			return true
		}
	}
	return false
}

// FirstUnproved returns a lemma of the job's closure that is among the unproved.
func (j *Job) FirstUnproved(unproved map[ir.Ref]diag.Site) (ir.Ref, bool) {
	for _, lemma := range j.Closure.Lemmas {
		ref := ir.Ref{Unit: lemma.Unit, Name: lemma.Name}
		if _, found := unproved[ref]; found {
			return ref, true
		}
	}
	return ir.Ref{}, false
}
