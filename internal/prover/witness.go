package prover

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// Witness looks for a model of the facts in which goal is false, and checks it by evaluation.
// It keeps the values small where they bear on the goal or on a wanted term, and prefers a
// definite model. If it finds none, it returns false and its nearest miss.
func (p *Prover) Witness(ctx context.Context, facts *Facts, goal *term.Term, wanted []*term.Term) (model Model, found bool) {
	p.index.moveTo(facts.With(term.Not(goal)))
	shown := map[term.ID]bool{}
	for _, variable := range append(wanted[:len(wanted):len(wanted)], goal) {
		term.EachVar(variable, func(variable *term.Term) { shown[variable.ID()] = true })
	}
	isShown := func(variable *term.Term) bool { return shown[variable.ID()] }
	effort := thorough
	if p.isLimited {
		effort = shaped
	}
	completes(func() {
		var values valuation
		for component := range p.index.components(0, nil) {
			formulas := p.index.formulas(component)
			values = values.with(p.newSearch(ctx, effort).findBestModel(formulas, slices.ContainsFunc(variablesIn(formulas), isShown)))
		}
		all := append(facts.Since(nil), term.Not(goal))
		model = values.model()
		model.isDefinite = values.holdsDefinitely(ctx, all)
		found = model.isDefinite || values.holds(ctx, all)
	})
	return model, found
}

// findBestModel returns a definite model if it finds one, or else another, or else a near miss.
func (s *search) findBestModel(formulas []*term.Term, small bool) valuation {
	values, found := s.findModel(slices.Clone(formulas), small)
	if found && !values.holdsDefinitely(s.ctx, formulas) {
		s.definite = true
		if definite, found := s.findModel(formulas, small); found {
			return definite
		}
	}
	return values
}

// A shaping builds sequences and trees one constructor at a time, trying the empty one first.
// The encoding prunes the shapes that cannot lead to a model.
type shaping struct {
	*search
	small    bool
	maxDepth int
	depths   map[term.ID]int // of the variables that shapes brought in
	left     int             // of the work
	cutOff   bool            // maxDepth kept a shape from being tried
	nearest  valuation       // the first guess that failed
}

func newShaping(s *search, work int) *shaping {
	return &shaping{search: s, left: min(work, maxShapingWork), depths: map[term.ID]int{}}
}

// find tries deeper and deeper shapes.
func (s *shaping) find(formulas []*term.Term) (valuation, bool) {
	for s.maxDepth, s.cutOff = 1, true; s.cutOff && s.maxDepth <= maxShapeDepth && s.left > 0; s.maxDepth += 1 + s.maxDepth/3 {
		s.cutOff = false
		if values, found := s.explore(formulas, nil); found {
			return values, true
		}
	}
	return nil, false
}

// findModel returns a real model of formulas, or false and a near miss.
func (s *search) findModel(formulas []*term.Term, small bool) (valuation, bool) {
	if slices.ContainsFunc(variablesIn(formulas), func(variable *term.Term) bool { return !variable.Sort().IsScalar() }) {
		s = s.forShapes()
	}
	shapes := newShaping(s, maxShapingWork)
	shapes.small = small
	if values, found := shapes.find(formulas); found {
		return values, true
	}
	if values, found := s.guessOperands(formulas); found {
		return values, true
	}
	if s.isSpent() {
		return shapes.nearest, false
	}
	if values, found := s.findLongModel(formulas); found {
		return values, true
	}
	if values, found := s.guess(formulas); found {
		return values, true
	}
	return shapes.nearest, false
}

// findLongModel makes quantifiers hold at every position of the sequences of a first guess.
// That finds the models that are too long to build item by item.
func (s *search) findLongModel(formulas []*term.Term) (valuation, bool) {
	simplified := simplify(s.ctx, formulas, s.theory)
	attempt := s.encode(simplified.formulas)
	if simplified.contradictory || !attempt.reach(pointwise) {
		return nil, false
	}
	var longest int64
	for _, measured := range attempt.byHead[head{op: term.OpLen}] {
		length, _ := attempt.answer.Model.Int(attempt.integer(measured.Term)).Int64()
		longest = max(longest, min(length, maxQuantifiedLength))
		attempt.assume(term.Le(measured.Term, term.Int(length)))
	}
	attempt.generation = attempt.horizon()
	for _, each := range attempt.atoms {
		if each.Op() == term.OpForall && each.polarity&mayHold != 0 && each.generation == 0 && each.Args()[0].Sort() == term.IntSort {
			for position := range longest {
				attempt.assumeIf(each.truth, term.Instantiate(each.Term, term.Int(position)))
			}
		}
	}
	if !attempt.reach(unfolded) {
		return nil, false
	}
	values := attempt.concretise()
	return simplified.solved.with(values), s.satisfies(values, simplified.formulas)
}

// explore looks for a model of formulas. The variables in solved have been eliminated from them.
func (s *shaping) explore(formulas []*term.Term, solved valuation) (valuation, bool) {
	s.left -= shapeWork
	simplified := simplify(s.ctx, formulas, s.theory)
	if simplified.contradictory || s.left < 0 || s.isSpent() {
		return nil, false
	}
	solved = valuation{}.with(solved).with(simplified.solved)
	subject := s.nextSubject(simplified.formulas)
	attempt := s.encode(simplified.formulas)
	possible := attempt.reach(pointwise) && (subject != nil || attempt.reach(deep)) && attempt.makeArithmeticExact()
	if s.left -= len(attempt.asserted); attempt.answer.Status == ground.Unknown {
		s.left -= maxShapingWork / 4
	}
	if !possible {
		return nil, false
	}
	values := attempt.concretise()
	if s.satisfies(values, simplified.formulas) {
		if s.small {
			values = attempt.shrink(values)
		}
		return solved.with(values), true
	}
	if s.nearest == nil {
		s.nearest = values.with(solved)
	}
	if subject == nil {
		return nil, false
	}
	for _, shape := range s.shapesOf(subject) {
		if values, found := s.explore(append(slices.Clip(simplified.formulas), term.Eq(subject, shape)), solved); found {
			return values, true
		}
	}
	return nil, false
}

// nextSubject finishes one structure before it starts another, so that a wrong choice shows soon.
func (s *shaping) nextSubject(formulas []*term.Term) *term.Term {
	var subject *term.Term
	for _, variable := range variablesIn(formulas) {
		if !variable.Sort().IsScalar() && (subject == nil || s.depths[variable.ID()] > s.depths[subject.ID()]) {
			subject = variable
		}
	}
	return subject
}

func (s *shaping) shapesOf(subject *term.Term) []*term.Term {
	if subject.Sort().Kind() == term.KindPair {
		return []*term.Term{fresh("pair", subject, subject.Sort())}
	}
	depth := s.depths[subject.ID()]
	if depth >= s.maxDepth {
		s.cutOff = true
		return []*term.Term{term.Zero(subject.Sort())}
	}
	shape, children := nonEmptyShape(subject)
	for _, child := range children {
		s.depths[child.ID()] = depth + 1
	}
	return []*term.Term{term.Zero(subject.Sort()), shape}
}

// shrink returns a model like values with smaller numbers, if there is one.
func (a *attempt) shrink(values valuation) valuation {
	var quantities []*term.Term
	for _, variable := range variablesIn(a.problem) {
		if _, ok := a.integers[variable.ID()]; ok {
			quantities = append(quantities, variable)
		}
	}
	for _, each := range a.atoms {
		if each.Op() == term.OpLen || each.Op() == term.OpNth && each.Sort() == term.IntSort {
			quantities = append(quantities, each.Term)
		}
	}
	for _, limit := range [...]int64{1, 3, 9, 99, 999, math.MaxInt16, math.MaxInt32} {
		var within []*term.Term
		for _, quantity := range quantities {
			within = append(within, term.Le(term.Int(-limit), quantity), term.Le(quantity, term.Int(limit)))
		}
		if a.answer.Model.Holds(a.formula(term.And(within...), mayHold)) {
			break
		}
		if answer := a.solve(within...); answer.Status == ground.Sat {
			if smaller := a.valuesIn(answer.Model); a.search.satisfies(smaller, a.problem) {
				return smaller
			}
		}
	}
	return values
}

// guess tries small integers. That finds models of nonlinear formulas on which solvers give up.
func (s *search) guess(formulas []*term.Term) (valuation, bool) {
	simplified := simplify(s.ctx, formulas, s.theory)
	variables := variablesIn(simplified.formulas)
	random := rand.New(rand.NewPCG(1, 1))
	for trial := 0; trial < maxGuesses && !simplified.contradictory && (trial == 0 || len(variables) > 0); trial++ {
		var values valuation
		reach := int64(1 + trial/16)
		for _, variable := range variables {
			if variable.Sort() == term.IntSort {
				values.set(variable, term.Int(random.Int64N(3*reach+1)-reach))
			}
		}
		if s.satisfies(values, simplified.formulas) {
			return values.with(simplified.solved), true
		}
	}
	return nil, false
}
