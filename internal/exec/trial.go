package exec

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
)

// A trial runs the code itself, where a proof would use invariants and contracts. It checks
// those as it passes them, and goes on whether they hold or not. It never proves anything.
type trial struct {
	// checks reports whether an annotation is worth checking, by the error that it would give.
	checks func(diag.Code, diag.Site) bool
	// meet is told each error.
	meet func(a *activation, p *path, site diag.Site, fault *memory.Fault)
	// fuel is how much more work the trial may do, in blocks.
	fuel     int
	maxDepth int

	// choices is set for a replay, which is concrete and follows one path only.
	choices *Choices
	// recent holds what a replay has decided lately. Its trail keeps only what the outside world gave.
	recent recentEvents
	// film is set for a replay whose steps are wanted.
	film *film
}

// checkCost is about how many blocks could run while an annotation is matched, beyond one for each part of the state.
const checkCost = 20

func (m *machine) isReplay() bool { return m.trial != nil && m.trial.choices != nil }

// startTrial returns a machine for a trial of the same task.
func (m *machine) startTrial(of *trial, world *memory.World, options Options) *machine {
	return &machine{ctx: m.ctx, program: m.program, root: m.root, isUnmodelled: m.isUnmodelled, globals: m.globals, world: world, options: options, trial: of}
}

// check is try for matching an annotation in a trial. Inside a callee with a contract, annotations
// are that callee's own task's business.
func (m *machine) check(a *activation, p *path, site diag.Site, isWanted bool, out []*path, match func(*path) error) []*path {
	if a.isTrusted || !isWanted {
		return append(out, p)
	}
	m.trial.fuel -= checkCost + p.Size()
	return m.try(a, p, site, out, func(p *path, _ bool) error {
		err := match(p)
		if _, isFault := memory.AsFault(err); isFault {
			m.fail(a, p, site, err)
			return nil
		}
		return err
	})
}

// isWanted also holds of an annotation that binds names, which later ones may use.
func (t *trial) isWanted(code diag.Code, assertion *logic.Assertion) bool {
	return t.checks(code, assertion.Site) || len(assertion.Fixed) > 0 && code != diag.InvariantPreserved
}

func (m *machine) checkAssertion(a *activation, p *path, assertion *logic.Assertion, out []*path) []*path {
	return m.check(a, p, assertion.Site, m.trial.isWanted(diag.Assertion, assertion), out, func(p *path) error {
		return m.assert(a, p, assertion, false)
	})
}

// checkEntry checks an invariant on a path that has just entered its loop.
func (m *machine) checkEntry(a *activation, p *path, invariant *logic.Assertion) []*path {
	return m.check(a, p, invariant.Site, m.trial.isWanted(diag.InvariantEntry, invariant), nil, func(p *path) error {
		bindings, _, err := m.read(a, p, invariant.Readings, p.namesFor(invariant))
		if err != nil {
			return err
		}
		wanted := demand{assertion: invariant, code: diag.InvariantEntry, subject: entrySubject, peek: true}
		entered := *p.loop
		if bindings, entered.dots, err = m.consumeInBody(a, p, wanted, bindings); err == nil {
			p.names, p.loop = keep(p.names, bindings, invariant.Fixed), &entered
		}
		return err
	})
}

// checkIteration checks an invariant on a path that is back at the head of its loop.
func (m *machine) checkIteration(a *activation, p *path, invariant *logic.Assertion) []*path {
	return m.check(a, p, invariant.Site, m.trial.isWanted(diag.InvariantPreserved, invariant), nil, func(p *path) error {
		bindings, _, err := m.read(a, p, invariant.Readings, p.names.Without(invariant.Existential...))
		if err != nil {
			return err
		}
		wanted := demand{assertion: invariant, code: diag.InvariantPreserved, subject: iterationSubject, peek: true}
		if invariant.Stack != nil {
			wanted.callers = m.callersOf(a)
		}
		_, _, err = m.consume(p, wanted, bindings, p.loop.dots)
		return err
	})
}

// checkPrecondition checks the contract of a callee whose body is about to run.
func (m *machine) checkPrecondition(a *activation, p *path, call *ir.Call, callee *ir.Function) []*path {
	return m.check(a, p, call.Site, m.trial.checks(diag.Precondition, call.Site), nil, func(p *path) error {
		passed, bindings, err := m.passByContract(p, call, callee)
		if err == nil {
			wanted := m.preconditionOf(a, callee, passed)
			wanted.peek = true
			_, _, err = m.consume(p, wanted, bindings, hiddenParts{})
		}
		return err
	})
}

// soleCase keeps a replay on its one path. It ends the replay if the inputs do not say which case holds.
func (m *machine) soleCase(cases []*path) []*path {
	cases = slices.DeleteFunc(cases, (*path).isRefuted)
	m.stopped = m.stopped || len(cases) > 1
	return cases
}
