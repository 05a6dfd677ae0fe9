package counterexample

import (
	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/eval"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/term"
)

// A trial runs the code itself, where a proof would use invariants and contracts. It checks
// those as it passes them, and goes on whether they hold or not. It never proves anything.

// trialAnnotations is the exec.Annotations of a trial.
type trialAnnotations struct {
	// isWanted reports whether an annotation is worth checking, by the error that it would give.
	isWanted func(diag.Code, diag.Site) bool
}

func (trialAnnotations) UsesContract(*ir.Function) bool { return false }

func (trialAnnotations) UsesInvariant(*ir.Function, *ir.Loop) bool { return false }

func (t trialAnnotations) Check(m *exec.Machine, a *exec.Activation, p *config.Path, due exec.Obligation, out []*config.Path) []*config.Path {
	isWanted := t.isWanted(due.Code, due.Site) || due.Binds
	switch {
	case due.Code == diag.Postcondition && isWanted: // Nothing follows it.
		return m.Try(a, p, due.Site, out, due.Match)
	case due.Code == diag.Postcondition:
		return out
	case a.InContract || !isWanted:
		return append(out, p)
	}
	m.Spend(checkCost + p.Size())
	return m.Try(a, p, due.Site, out, func(p *config.Path, _ bool) error {
		err := due.Match(p, false)
		if _, isFault := memory.AsFault(err); isFault {
			m.Fail(a, p, due.Site, err)
			return nil
		}
		return err
	})
}

func (trialAnnotations) Items(inMemory *term.Term) *term.Term { return inMemory }

func (trialAnnotations) Assume(m *exec.Machine, a *exec.Activation, p *config.Path, assumed *logic.Assertion, out []*config.Path) []*config.Path {
	if a.InContract {
		return append(out, p)
	}
	return m.Assume(a, p, assumed, nil, out)
}

func (trialAnnotations) Use(_ *exec.Machine, _ *exec.Activation, p *config.Path, _ *logic.Use, out []*config.Path) []*config.Path {
	return append(out, p)
}

// trialStrategy follows every path, to a lesser depth than a proof.
type trialStrategy struct {
	exec.Exhaustive
	maxDepth int
}

func (t trialStrategy) CheckDepth(depth int) error {
	if depth > t.maxDepth {
		return memory.NewFault(diag.Bound, "too many calls are in progress")
	}
	return nil
}

// trialPlatform leaves out what no run that a user makes would show: a change to a volatile variable, and a compiler that trusts a declaration.
type trialPlatform struct{ eval.AnyPlatform }

func (trialPlatform) MayChange() bool { return false }

func (trialPlatform) ClaimOn(*eval.Evaluator, *config.Path, *ir.Call) eval.ResultCheck { return nil }

// trialInput is any input. A trial runs every read that there is code for.
type trialInput struct{ libc.AnyInput }

func (trialInput) IsReadInSight(effect.Traits) bool { return true }
