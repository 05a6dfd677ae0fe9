// Package counterexample looks for real runs that hit the errors of a proof, and tells them in the program's terms.
// No proof rests on it.
package counterexample

import (
	"context"
	"slices"

	"floyd/internal/config"
	"floyd/internal/diag"
	"floyd/internal/entail"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Suspect is an error that a proof has reported. Witness may be nil.
type Suspect struct {
	Code    diag.Code
	Site    diag.Site
	Witness *Witness
}

// Evidence is what real runs have shown of a suspect.
type Evidence struct {
	// Met is the error as a run met it, or nil.
	Met *diag.Finding
	// IsEndless is set if the run with the witness's inputs was given up for its length.
	IsEndless bool
}

// Confirm looks for runs that hit the suspects of a function's task, whose program must hold the bodies
// of callees with contracts too. Its work is bounded, and what it finds depends on its arguments alone.
func Confirm(ctx context.Context, task exec.Task, suspects []Suspect, options exec.Options, withSteps bool, decider *prover.Prover) []Evidence {
	q := &inquiry{ctx: ctx, task: task, options: options, prover: decider, suspects: suspects, evidence: make([]Evidence, len(suspects)), withSteps: withSteps}
	q.confirming = make([]*Witness, len(suspects))
	q.starter = exec.New(ctx, task, exec.Setup{Options: options, Policy: exec.Proving(libc.Universal()), Prover: decider})
	if q.origin = q.starter.Start(); q.origin == nil {
		return q.evidence
	}
	// No real run goes on after an overflow.
	q.concrete = entail.NewWorld(ctx, decider, exec.Options{Overflow: true, Strict: options.Strict}.Memory(task.Function.Target))
	nameMemory(task.Program, q.origin)
	for i, each := range suspects {
		if each.Witness != nil && q.isOpen(i) {
			run := q.follow(each.Witness)
			q.evidence[i].IsEndless = run != nil && run.isEndless
		}
	}
	q.search()
	for i, witness := range slices.Clone(q.confirming) {
		if witness != nil {
			q.makePlain(i, witness)
		}
	}
	return q.evidence
}

// An inquiry is the work of one call of Confirm.
type inquiry struct {
	ctx     context.Context
	task    exec.Task
	options exec.Options
	// starter has made the origin, which all trials start from.
	starter *exec.Machine
	origin  *exec.Origin
	prover  *prover.Prover
	// concrete is the world of the replays.
	concrete  *memory.World
	withSteps bool

	suspects []Suspect
	evidence []Evidence
	// confirming holds the inputs with which each suspect was confirmed, if they are plain values.
	confirming []*Witness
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

// follow builds the memory that a witness describes, and replays it. It returns nil if it cannot.
func (q *inquiry) follow(witness *Witness) *run {
	p := q.origin.Path.Fork()
	for i, input := range q.origin.Inputs() {
		if input.Op() != term.OpVar || !p.IsPointer(input) {
			p.Assume(term.Eq(input, witness.Inputs[i].Value(input.Sort())))
		}
	}
	for range maxWitnessUnfoldings {
		split := entail.NextUnfolding(p.State)
		if split == nil {
			return q.tryInputs(q.origin.With(p), p, &memory.Fault{}, func(prover.Model) Choices { return witness.Choices })
		}
		cases := p.Split(split)
		at := slices.IndexFunc(cases, func(each *config.Path) bool { return !each.Glance(term.False) })
		if at < 0 {
			break
		}
		p = cases[at]
	}
	return nil
}

// tryInputs finds small inputs that lead from an origin along a path into a fault, and replays them.
// It returns nil if there are none.
func (q *inquiry) tryInputs(from *exec.Origin, p *config.Path, fault *memory.Fault, choices func(prover.Model) Choices) *run {
	wanted := slices.Concat(from.Inputs(), from.Path.Variables(), p.Trail.Inputs())
	q.prover.Allow(witnessAllowance)
	if model, found := p.Witness(fault, wanted); found {
		if concrete := ground(from, model, q.concrete); concrete != nil && q.starter.MeetsPrecondition(concrete) {
			return q.learn(concrete, choices(model), model)
		}
	}
	return nil
}

// learn replays the inputs that a model has given, and notes the suspects that the run hits.
func (q *inquiry) learn(concrete *exec.Origin, choices Choices, model prover.Model) *run {
	run := q.replay(concrete, choices, nil)
	for i, each := range q.suspects {
		at := slices.IndexFunc(run.errors, func(met diag.Finding) bool { return q.isHit(each, met) })
		if at < 0 || !q.isOpen(i) {
			continue
		}
		found := run.errors[at]
		found.Counterexample = &diag.Counterexample{Confirmed: true, Values: describeInputs(q.task.Program, concrete), Nondet: run.given.decimals()}
		if isAboutInvariant(found.Code) {
			sequel, isBug := run.sequelTo(at)
			found.Remarks, found.Counterexample.Confirmed = append(slices.Clip(found.Remarks), sequel...), isBug
		}
		if found.Counterexample.Confirmed {
			q.confirming[i] = witnessIn(q.origin, model, Choices{slices.Clone(choices.Integers), choices.Scalars, choices.Ways})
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
	if suspect.Site.Same(met.Site) {
		return suspect.Code == met.Code || isAccess(suspect.Code) && isAccess(met.Code)
	}
	return suspect.Code == diag.Leak && met.Code == diag.Leak && slices.ContainsFunc(q.task.Function.Body.Loops, func(loop *ir.Loop) bool {
		return q.task.Function.Invariant(loop) != nil && q.task.Function.Invariant(loop).Site.Same(suspect.Site)
	})
}
