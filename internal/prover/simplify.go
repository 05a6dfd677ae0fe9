package prover

import (
	"context"
	"slices"
	"strconv"

	"floyd/internal/term"
)

// A problem is a conjunction of formulas, less the variables that it has been solved for.
type problem struct {
	formulas      []*term.Term
	solved        valuation
	contradictory bool
}

// simplify returns a problem that has a model exactly when the formulas have one.
func simplify(ctx context.Context, formulas []*term.Term, lemmas *theory) problem {
	result := problem{formulas: formulas}
	if !slices.ContainsFunc(formulas, isBeyondLinear) {
		result.shortenChains()
		return result // the solver does the rest itself
	}
	propagations := 0
	for range maxSimplifications {
		var facts *Facts
		for _, formula := range result.formulas {
			poll(ctx)
			facts = facts.With(formula)
		}
		result.formulas, result.contradictory = facts.Since(nil), facts.IsContradictory()
		if result.contradictory {
			break
		}
		if result.eliminateVariables(ctx, facts.knowledge(), lemmas) {
			continue
		}
		if propagations++; propagations > maxPropagations || !result.propagate(ctx, facts.knowledge(), lemmas) {
			break
		}
	}
	return result
}

// eliminateVariables solves equations for variables and substitutes. It reports whether it found any.
func (p *problem) eliminateVariables(ctx context.Context, known knowledge, lemmas *theory) bool {
	solutions := rewriter{ctx: ctx, theory: lemmas}
	for _, formula := range p.formulas {
		equation := statedEquation(formula, known)
		if equation == nil {
			continue
		}
		eachConjunct(solutions.rewrite(equation), func(conjunct *term.Term) {
			variable, value := p.solveForVariable(solutions.rewrite(conjunct))
			if variable != nil {
				solutions.add(variable, value)
				p.solved.set(variable, value)
			}
		})
	}
	if solutions.replacements == nil {
		return false
	}
	for i, formula := range p.formulas {
		p.formulas[i] = solutions.rewrite(formula)
	}
	return true
}

// statedEquation returns the equation that a formula states, alone or with an opposite bound, or nil.
func statedEquation(formula *term.Term, known knowledge) *term.Term {
	if formula.Op() == term.OpEq {
		return formula
	}
	atom, _ := literal(formula)
	if subject, _, ok := comparedConstant(atom); ok {
		span := known.root.get(subject.ID())
		if span.low == span.high || span.high == 0 && subject.Op() == term.OpLen {
			return term.Eq(subject, term.Int(span.high))
		}
	}
	return nil
}

// solveForVariable returns nil if formula is not an equation that gives the value of a variable.
func (p *problem) solveForVariable(formula *term.Term) (variable, value *term.Term) {
	if formula.Op() != term.OpEq {
		return nil, nil
	}
	left, right := formula.Args()[0], formula.Args()[1]
	if left.Op() == term.OpLen {
		return p.solveLength(left.Args()[0], right)
	}
	return isolate(formula, func(candidate *term.Term) bool { return candidate.Op() == term.OpVar })
}

func (p *problem) solveLength(sequence, length *term.Term) (variable, value *term.Term) {
	count, ok := length.Int64()
	if !ok || count > maxListedLength || sequence.Op() != term.OpVar || count > maxCutLength && p.cutsAnywhere(sequence) {
		return nil, nil
	}
	items := make([]*term.Term, count)
	for i := range items {
		items[i] = fresh("item"+strconv.Itoa(i), sequence, sequence.Sort().Elem())
	}
	return sequence, term.SeqOfItems(sequence.Sort().Elem(), items...)
}

// cutsAnywhere reports whether a slice at an unknown position is taken of a sequence, as it is of a ring buffer.
// Item by item that would be a choice for each.
func (p *problem) cutsAnywhere(sequence *term.Term) (found bool) {
	term.Walk(term.SeqOfItems(term.BoolSort, p.formulas...), func(sub *term.Term) bool {
		if args := sub.Args(); sub.Op() == term.OpSlice && term.Same(args[0], sequence) {
			found = found || !args[1].IsValue() || !args[2].IsValue() && !term.Same(args[2], term.Len(sequence))
		}
		return !found && !sub.IsArithmetic()
	})
	return found
}

// isolate rearranges an equation into atom = value, for an eligible atom that is not in the value.
// It prefers the heavier side, and returns nil if there is no such atom.
func isolate(equation *term.Term, eligible func(*term.Term) bool) (atom, value *term.Term) {
	left, right := equation.Args()[0], equation.Args()[1]
	if left.Op() == term.OpAdd {
		return isolateSummand(left, right, eligible)
	}
	if right.Weight() > left.Weight() {
		left, right = right, left
	}
	for _, sides := range [2][2]*term.Term{{left, right}, {right, left}} {
		atom, value = sides[0], sides[1]
		if atom.Op() == term.OpRev && eligible(atom.Args()[0]) {
			atom, value = atom.Args()[0], term.Rev(value)
		}
		if eligible(atom) && !term.Contains(value, atom) {
			return atom, value
		}
	}
	return nil, nil
}

func isolateSummand(sum, total *term.Term, eligible func(*term.Term) bool) (atom, value *term.Term) {
	for i, atom := range sum.Args() {
		if !eligible(atom) {
			continue
		}
		if value := solveSummand(sum, i, total); value != nil && !term.Contains(value, atom) {
			return atom, value
		}
	}
	return nil, nil
}

// solveSummand returns what the i-th atom of sum must be to make it total, or nil unless its coefficient is 1 or -1.
func solveSummand(sum *term.Term, i int, total *term.Term) *term.Term {
	switch coefficient, ok := sum.Coefficient(i); {
	case ok && coefficient == 1:
		return term.Add(sum.Args()[i], term.Sub(total, sum))
	case ok && coefficient == -1:
		return term.Add(sum.Args()[i], term.Sub(sum, total))
	}
	return nil
}

// propagate simplifies each formula by the others: by those that are literals, and by equations
// that define a sequence, multiset or tree. It reports whether anything changed.
func (p *problem) propagate(ctx context.Context, known knowledge, lemmas *theory) bool {
	others := rewriter{ctx: ctx, theory: lemmas}
	defined := make([]*term.Term, len(p.formulas))
	changed := false
	for i, formula := range p.formulas {
		if !isStructuralEquation(formula) {
			continue
		}
		if formula = others.rewrite(formula); isStructuralEquation(formula) {
			if atom, value := isolate(formula, isReplaceable); atom != nil {
				others.add(atom, value)
				defined[i] = atom
			}
		}
	}
	others.known, others.results = known, nil
	for i, formula := range p.formulas {
		if atom := defined[i]; atom != nil {
			p.formulas[i] = term.Eq(others.withinAtom(atom), others.rewrite(others.replacements[atom.ID()]))
		} else {
			atom, positive := literal(formula)
			p.formulas[i] = signed(others.withinAtom(atom), positive)
		}
		changed = changed || !term.Same(p.formulas[i], formula)
	}
	return changed
}

// withinAtom rewrites an atom without using what is known of the atom itself.
func (r *rewriter) withinAtom(atom *term.Term) *term.Term {
	atom = r.below(atom)
	if replacement := r.theory.rewriteRoot(atom); replacement != nil {
		return replacement
	}
	return atom
}

func isStructuralEquation(formula *term.Term) bool {
	return formula.Op() == term.OpEq && !formula.Args()[0].Sort().IsScalar()
}

// isReplaceable holds for opaque terms. More is known of a slice or an update than of what equals it.
func isReplaceable(t *term.Term) bool {
	switch t.Op() {
	case term.OpIte, term.OpSlice, term.OpUpdate, term.OpReplicate, term.OpRev, term.OpDiff:
		return false
	case term.OpSeqToMSet:
		return !isView(t.Args()[0])
	}
	return !isConstructed(t) && t.VariableBits() != 0
}
