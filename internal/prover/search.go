package prover

import (
	"context"
	"slices"

	"floyd/internal/diag"
	"floyd/internal/prover/builtin"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/primitive"
	"floyd/internal/term"
)

// An effort says how hard a search tries.
type effort uint8

const (
	glance   effort = iota // the first stage, and the built-in prover with a small budget
	brief                  // all stages but the last, with that same budget
	shaped                 // one of many small searches for a model, which evaluation will check
	thorough               // everything
)

// A search looks for a contradiction among formulas, or for a model of them.
type search struct {
	*Prover
	ctx       context.Context
	effort    effort
	builders  builders
	splits    int
	confirmed bool // evaluation has confirmed a model
	definite  bool // a model must hold whatever the unspecified values are
	disturbed bool // a solver failed in a way that may not repeat
}

func (p *Prover) newSearch(ctx context.Context, effort effort) *search {
	if p.workspace == nil {
		p.workspace = p.pool.takeWorkspace()
	}
	if effort == shaped {
		return &search{Prover: p, ctx: ctx, effort: effort, builders: p.workspace.shaping}
	}
	return &search{Prover: p, ctx: ctx, effort: effort, builders: p.workspace.proving}
}

// forShapes returns a search for a model, which can run in the middle of s.
func (s *search) forShapes() *search {
	shapes := s.newSearch(s.ctx, shaped)
	shapes.definite = s.definite
	return shapes
}

func undecided(detail string) Answer { return Answer{Code: diag.Undecided, Detail: detail} }

// answer is refute, with a search for a real model where that could change the status.
func (s *search) answer(formulas []*term.Term) Answer {
	answer := s.refute(formulas)
	switch {
	case s.effort != thorough, s.confirmed, answer.Status == Proved, answer.Code == diag.Timeout, answer.Code == diag.Internal:
		return answer
	case answer.Status == Refuted && !slices.ContainsFunc(formulas, (*term.Term).HasBound) && !primitive.HasLawless(formulas):
		return answer
	}
	if _, found := s.findModel(formulas, false); found {
		return Answer{Status: Refuted}
	}
	if s.ctx.Err() != nil {
		return verdictOn(ground.Interrupted())
	}
	if answer.Status == Refuted && primitive.HasLawless(formulas) {
		return undecided("it rests on a result that differs between mathematical libraries")
	}
	if answer.Status == Refuted && !slices.ContainsFunc(formulas, (*term.Term).HasApplication) {
		return undecided("no instance of the quantifiers proves it, and no counterexample was found")
	}
	return answer
}

// refute answers Proved if the formulas contradict each other.
func (s *search) refute(formulas []*term.Term) Answer {
	simplified := simplify(s.ctx, formulas, s.theory)
	if simplified.contradictory {
		return Answer{Status: Proved}
	}
	attempt := s.encode(simplified.formulas)
	if s.effort == glance {
		attempt.reach(bounds)
		return attempt.verdict()
	}
	return s.decide(attempt)
}

// decide takes an encoding through its stages, until it has no model or a real one.
func (s *search) decide(attempt *attempt) Answer {
	// A solver can spend long on products that a later stage makes easy.
	if len(attempt.multiples) > 0 {
		attempt.advance(pointwise)
		attempt.advance(wide)
	}
	if !attempt.reach(bounds) || !attempt.reach(pointwise) || len(attempt.atoms) == 0 {
		return attempt.verdict()
	}
	if s.confirmed = s.satisfies(attempt.concretise(), attempt.problem); s.confirmed {
		return Answer{Status: Refuted}
	}
	stated := attempt.atoms
	if !s.speculate(attempt, unfolded) {
		return attempt.verdict()
	}
	if equation := attempt.chosenEquation(stated); equation != nil {
		return s.split(attempt.problem, equation)
	}
	if !s.speculate(attempt, wide) {
		return attempt.verdict()
	}
	if s.effort != thorough || attempt.allowance == 0 || s.speculate(attempt, deep) {
		attempt.makeArithmeticExact()
	}
	return attempt.verdict()
}

// speculate reaches a late stage, and reports whether the question is still open.
// A small real model is often easier to find than any model of a large encoding.
func (s *search) speculate(attempt *attempt, next stage) bool {
	attempt.advance(next)
	if size := len(attempt.asserted); size > largeEncoding {
		shapes := newShaping(s.forShapes(), size*shapingPerFormula)
		if _, s.confirmed = shapes.find(attempt.problem); s.confirmed {
			return false
		}
	}
	if !attempt.recheck() {
		return false
	}
	s.confirmed = s.satisfies(attempt.concretise(), attempt.problem)
	return !s.confirmed
}

// split tries both cases of an equation between structures. Where it holds it can be solved and
// substituted, which goes further than any number of its images.
func (s *search) split(formulas []*term.Term, equation *term.Term) Answer {
	if s.splits++; s.splits > maxSplits {
		return undecided("there are too many cases")
	}
	answer := s.refute(append(slices.Clip(formulas), equation))
	if answer.Status != Proved {
		return answer
	}
	return s.refute(append(slices.Clip(formulas), term.Not(equation)))
}

// An attempt is an encoding of a problem, with the solver's latest answer about it.
type attempt struct {
	*encoder
	search  *search
	problem []*term.Term
	answer  ground.Answer
	checked int // how many of the asserted formulas the answer covers
	// isTooWide is set once deciding it bit by bit has been given up.
	isTooWide bool
	// inconclusive is how many statements there were when that last gave a model that was none.
	inconclusive int
}

func (s *search) encode(formulas []*term.Term) *attempt {
	a := &attempt{encoder: newEncoder(s.ctx, s.builders.problem, s.theory), search: s, problem: slices.Clone(formulas)}
	if s.effort != glance && hasViews(formulas) {
		a.rewriter.layout = s.newLayout(formulas)
	}
	for i, formula := range formulas {
		a.problem[i] = a.rewritten(formula)
		a.state(ground.True, a.problem[i])
	}
	return a
}

// reach advances to a stage and reports whether the encoding still has a model.
func (a *attempt) reach(next stage) bool {
	a.advance(next)
	return a.recheck()
}

func (a *attempt) recheck() bool {
	if a.search.ctx.Err() != nil {
		a.answer = ground.Interrupted()
	} else if a.answer.Status != ground.Sat || !a.answer.Model.Holds(a.asserted[a.checked:]...) {
		a.answer = a.solve()
	}
	a.checked = len(a.asserted)
	return a.answer.Status == ground.Sat
}

func (s *search) check(formulas []ground.Bool) ground.Answer {
	switch s.effort {
	case thorough:
		return s.paid(formulas, s.noted(s.pool.router.Check(s.ctx, s.builders.problem, formulas...)))
	case shaped:
		return s.paid(formulas, builtin.Check(s.ctx, s.builders.problem, shapeBudget, formulas...))
	}
	return s.glance(formulas)
}

func (s *search) glance(formulas []ground.Bool) ground.Answer {
	return s.paid(formulas, s.noted(s.pool.router.Glance(s.ctx, s.builders.problem, formulas...)))
}

// paid counts the work of an answer.
func (s *search) paid(formulas []ground.Bool, answer ground.Answer) ground.Answer {
	s.work += len(formulas) + answer.Steps/stepsPerWork
	return answer
}

// noted takes note of the failures that must not be remembered.
func (s *search) noted(answer ground.Answer) ground.Answer {
	if isDisturbed(answer) {
		s.disturbed = true
		if answer.Reason == ground.Disagreement {
			s.disagreement = answer.Detail
		}
	}
	return answer
}

// makeArithmeticExact refines the encoding until its model, if it has one, does its arithmetic rightly.
func (a *attempt) makeArithmeticExact() bool {
	var detail string
	for range maxRefinements {
		switch isRough, isLawless := a.refine(a.answer.Model), a.refinePrimitives(); {
		case isLawless:
			detail = "floating-point arithmetic is known only by its order and its bounds"
		case isRough:
			detail = "the bitwise arithmetic is too wide"
		default:
			return true
		}
		if !a.recheck() {
			return false
		}
	}
	a.answer = ground.Answer{Reason: ground.Budget, Detail: detail}
	return false
}

// chosenEquation returns an equation between structures that the model makes true by choice, or nil.
func (a *attempt) chosenEquation(candidates []*atom) *term.Term {
	for _, candidate := range candidates {
		if candidate.Op() == term.OpEq && candidate.generation == 0 && candidate.polarity&mayHold != 0 && a.answer.Model.Holds(candidate.truth) &&
			!includes(a.problem, candidate.Term) &&
			(candidate.Args()[0].Op() == term.OpVar || candidate.Args()[1].Op() == term.OpVar) {
			return candidate.Term
		}
	}
	return nil
}

func (a *attempt) verdict() Answer {
	if a.search.confirmed {
		return Answer{Status: Refuted}
	}
	if a.answer.Status == ground.Sat && a.truncated {
		return undecided("the goal is too large")
	}
	return verdictOn(a.answer)
}

func verdictOn(denial ground.Answer) Answer {
	switch denial.Status {
	case ground.Unsat:
		return Answer{Status: Proved}
	case ground.Sat:
		return Answer{Status: Refuted}
	}
	answer := undecided(denial.Detail)
	switch denial.Reason {
	case ground.NoSolver, ground.Fault:
		answer.Code = diag.NoSolver
	case ground.Timeout:
		answer.Code = diag.Timeout
	case ground.Disagreement:
		answer.Code = diag.Internal
	}
	return answer
}
