package exec

import (
	"context"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Suspect is an error that a proof has reported. Lead may be nil.
type Suspect struct {
	Code diag.Code
	Site diag.Site
	Lead *Lead
}

// Evidence is what real runs have shown of a suspect.
type Evidence struct {
	// Met is the error as a run met it, or nil.
	Met *diag.Finding
	// IsEndless is set if the run with the lead's inputs was given up for its length.
	IsEndless bool
}

// Confirm looks for runs that hit the suspects of a function's task, whose program must hold the bodies
// of callees with contracts too. Its work is bounded, and what it finds depends on its arguments alone.
func Confirm(ctx context.Context, task Task, suspects []Suspect, options Options, withSteps bool, scout *prover.Prover) []Evidence {
	m := newMachine(ctx, task, options, scout)
	q := &inquiry{machine: m, scout: scout, suspects: suspects, evidence: make([]Evidence, len(suspects)), withSteps: withSteps}
	if m.origin = m.originOf(task); m.origin == nil {
		return q.evidence
	}
	// No real run goes on after an overflow.
	q.concrete = entail.NewWorld(ctx, scout, Options{Overflow: true, Strict: options.Strict}.memory())
	m.nameMemory(m.origin)
	for i, each := range suspects {
		if each.Lead != nil && q.isOpen(i) {
			run := q.follow(each.Lead)
			q.evidence[i].IsEndless = run != nil && run.isEndless
		}
	}
	q.search()
	return q.evidence
}

// An inquiry is the work of one call of Confirm. Its machine only starts trials.
type inquiry struct {
	*machine
	scout     *prover.Prover
	concrete  *memory.World
	withSteps bool

	suspects []Suspect
	evidence []Evidence
}

func (e Evidence) isConfirmed() bool { return e.Met != nil && e.Met.Counterexample.Confirmed }

func (q *inquiry) isOpen(suspect int) bool { return !q.evidence[suspect].isConfirmed() }

func (q *inquiry) anyOpen(fits func(at int, each Suspect) bool) bool {
	for i, each := range q.suspects {
		if q.isOpen(i) && fits(i, each) {
			return true
		}
	}
	return false
}

// maxLeadUnfoldings bounds the size of the memory that a lead describes.
const maxLeadUnfoldings = 256

// follow builds the memory that a lead describes, and replays it. It returns nil if it cannot.
func (q *inquiry) follow(lead *Lead) *run {
	p := q.origin.path.clone()
	for i, input := range q.origin.inputs() {
		if input.Op() != term.OpVar || !p.IsPointer(input) {
			p.Assume(term.Eq(input, lead.Inputs[i].Value(input.Sort())))
		}
	}
	for range maxLeadUnfoldings {
		split := entail.NextUnfolding(p.State)
		if split == nil {
			return q.tryInputs(q.origin.with(p), p, &memory.Fault{}, func(prover.Model) Choices { return lead.Choices })
		}
		cases := p.cases(split)
		at := slices.IndexFunc(cases, func(each *path) bool { return !each.Glance(term.False) })
		if at < 0 {
			break
		}
		p = cases[at]
	}
	return nil
}

// witnessAllowance bounds the prover's work on one set of inputs.
const witnessAllowance = 4000

// tryInputs finds small inputs that lead from an origin along a path into a fault, and replays them.
// It returns nil if there are none.
func (q *inquiry) tryInputs(from *origin, p *path, fault *memory.Fault, choices func(prover.Model) Choices) *run {
	wanted := slices.Concat(from.inputs(), from.path.Variables(), p.trail.inputs())
	q.scout.Allow(witnessAllowance)
	if model, found := p.Witness(fault, wanted); found {
		if concrete := from.ground(model, q.concrete); concrete != nil && q.meetsPrecondition(concrete) {
			return q.learn(concrete, choices(model))
		}
	}
	return nil
}

// meetsPrecondition checks concrete inputs afresh, so that nothing rests on how they were found.
func (q *inquiry) meetsPrecondition(o *origin) bool {
	if o.contract == nil {
		return true
	}
	wanted := demand{assertion: &o.contract.Pre, code: diag.Precondition, peek: true, callers: o.callers}
	_, _, err := q.consume(o.path.clone(), wanted, o.onEntry, o.outside)
	return err == nil
}

// learn replays some inputs, and notes the suspects that the run hits.
func (q *inquiry) learn(concrete *origin, choices Choices) *run {
	run := q.replay(concrete, choices, nil)
	for i, each := range q.suspects {
		at := slices.IndexFunc(run.errors, func(met diag.Finding) bool { return q.isHit(each, met) })
		if at < 0 || !q.isOpen(i) {
			continue
		}
		found := run.errors[at]
		found.Counterexample = &diag.Counterexample{Confirmed: true, Values: q.spellInputs(concrete), Nondet: run.given.decimals()}
		if isAboutInvariant(found.Code) {
			sequel, isBug := run.sequelTo(at)
			found.Remarks, found.Counterexample.Confirmed = append(slices.Clip(found.Remarks), sequel...), isBug
		}
		if found.Counterexample.Confirmed && q.withSteps {
			found.Steps = q.stepsOf(concrete, choices, at)
		}
		if found.Counterexample.Confirmed || q.evidence[i].Met == nil {
			q.evidence[i].Met = &found
		}
	}
	return run
}

func isAboutInvariant(code diag.Code) bool {
	return code == diag.InvariantEntry || code == diag.InvariantPreserved
}

// isHit reports whether an error of a run is the suspect. A proof may know less about
// why memory is not there, and sees a leak at the end of the iteration that makes it.
func (q *inquiry) isHit(suspect Suspect, met diag.Finding) bool {
	isAccess := func(code diag.Code) bool {
		return code == diag.NullDereference || code == diag.InvalidDereference || code == diag.UseAfterFree || code == diag.OutOfBounds
	}
	if sameSite(suspect.Site, met.Site) {
		return suspect.Code == met.Code || isAccess(suspect.Code) && isAccess(met.Code)
	}
	return suspect.Code == diag.Leak && met.Code == diag.Leak && slices.ContainsFunc(q.root.Body.Loops, func(loop *ir.Loop) bool {
		return q.root.Invariant(loop) != nil && sameSite(q.root.Invariant(loop).Site, suspect.Site)
	})
}
