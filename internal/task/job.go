package task

import (
	"fmt"
	"slices"
	"strconv"
	"sync/atomic"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower"
)

// A Kind says what a task proves.
type Kind uint8

// The kinds of task.
const (
	Function Kind = iota
	Loop
	Lemma
)

// String returns the kind as reports spell it.
func (k Kind) String() string {
	return [...]string{Function: "function", Loop: "loop", Lemma: "lemma"}[k]
}

// An identity names a task from one edit to the next.
type identity struct {
	kind Kind
	// ref names the function, the loop's function or the lemma.
	ref ir.Ref
	// loop is a loop's number in its function.
	loop int
}

func (i identity) name() string {
	if i.kind == Loop {
		return i.ref.Name + "#" + strconv.Itoa(i.loop)
	}
	return i.ref.Name
}

// A job is one run of the executor. It proves its own task, and with it the
// task of each loop that it reaches. It is immutable.
type job struct {
	identity
	site    diag.Site
	closure *closure
	// statement is set for a lemma.
	statement *lower.Lemma
	// isEntry says that globals start at their initial values.
	isEntry bool
	// trusted is nil until trust is called.
	trusted atomic.Pointer[trust]
}

// loopsHeld lists the loops with an invariant that the job may reach, but for those of our library.
func (j *job) loopsHeld() []heldLoop {
	var loops []heldLoop
	for i, held := range j.closure.members {
		if !held.hasBody() || held.ref.Unit == libraryPath {
			continue
		}
		for _, loop := range held.function.Body.Loops {
			isOutside := j.kind == Loop && i == 0 && outermostInvariant(held.function, loop).Number != j.loop
			if held.function.Invariant(loop) != nil && !isOutside {
				loops = append(loops, heldLoop{identity{Loop, held.ref, loop.Number}, loop})
			}
		}
	}
	return loops
}

type heldLoop struct {
	identity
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

// reasonAfter says why a job cannot have the result of the one that it replaces, which may be nil.
func (j *job) reasonAfter(before *job) string {
	switch {
	case before == nil:
		return "new"
	case before.closure.blocked:
		return "it could not run before"
	case before.closure.key == j.closure.key:
		return "it did not finish before"
	}
	for _, held := range j.closure.members {
		switch {
		case held.digest == before.closure.member(held.ref).digest:
		case held.function != nil && !held.hasBody():
			return fmt.Sprintf("the contract of %s changed", held.ref.Name)
		default:
			return held.ref.Name + " changed"
		}
	}
	if j.kind == Lemma && j.statement.Digest != before.statement.Digest {
		return j.ref.Name + " changed"
	}
	return "something that it uses changed"
}

// indexesOf finds loops in loopsHeld.
func (j *job) indexesOf(loops []*ir.Loop) []int {
	if len(loops) == 0 {
		return nil
	}
	var indexes []int
	for i, held := range j.loopsHeld() {
		if slices.Contains(loops, held.Loop) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}
