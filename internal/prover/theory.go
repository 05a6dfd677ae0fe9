package prover

import (
	"context"
	"slices"

	"floyd/internal/term"
)

// A theory is the lemmas of a task, in the two forms in which they are used.
// They are put in those forms on first need, as most tasks never need them.
type theory struct {
	id       term.ID
	pending  []*term.Lemma
	rewrites map[head][]rewriteRule
	others   []term.Lemma   // those that are no rewrite rules
	general  []generalLemma // the first of the others, rewritten
}

// A rewriteRule is an equation whose left side is larger than every application on its right.
type rewriteRule struct {
	params               []*term.Term
	pattern, replacement *term.Term
}

func newTheory(lemmas []*term.Lemma) *theory {
	var identity []*term.Term
	for _, lemma := range lemmas {
		identity = append(append(identity, lemma.Statement), lemma.Params...)
	}
	return &theory{id: term.Fingerprint(identity...), pending: lemmas, rewrites: map[head][]rewriteRule{}}
}

func (t *theory) prepare() {
	for _, lemma := range t.pending {
		eachConjunct(lemma.Statement, func(statement *term.Term) {
			if rule, ok := orient(lemma.Params, statement); ok {
				t.rewrites[headOf(rule.pattern)] = append(t.rewrites[headOf(rule.pattern)], rule)
			} else {
				t.others = append(t.others, term.Lemma{Params: lemma.Params, Statement: statement})
			}
		})
	}
	t.pending = nil
}

func (t *theory) generalLemmas(ctx context.Context) []generalLemma {
	t.prepare()
	// Queries are rewritten, so a lemma that is not could never match them.
	for _, lemma := range t.others[len(t.general):] {
		rules := rewriter{ctx: ctx, theory: t}
		t.general = append(t.general, newGeneralLemma(lemma.Params, rules.rewrite(lemma.Statement)))
	}
	return t.general
}

func applicationsIn(t *term.Term) []*term.Term {
	var applications []*term.Term
	term.Walk(t, func(sub *term.Term) bool {
		if sub.Op() == term.OpApply {
			applications = append(applications, sub)
		}
		return sub.HasApplication()
	})
	return applications
}

// orient turns an equation toward its smaller side. Normal forms do not keep which side was on the left.
func orient(params []*term.Term, statement *term.Term) (rewriteRule, bool) {
	equation, positive := literal(statement)
	if equation.Op() != term.OpEq || !positive && equation.Args()[0].Sort() != term.BoolSort {
		return rewriteRule{}, false
	}
	applications := applicationsIn(statement)
	pattern, replacement := isolate(equation, func(candidate *term.Term) bool {
		isRival := func(other *term.Term) bool {
			return !term.Same(other, candidate) && other.Weight() >= candidate.Weight()
		}
		isMissing := func(param *term.Term) bool {
			return term.Contains(statement, param) && !term.Contains(candidate, param)
		}
		return candidate.Op() == term.OpApply && !hasSum(candidate) &&
			!slices.ContainsFunc(applications, isRival) && !slices.ContainsFunc(params, isMissing)
	})
	if pattern == nil {
		return rewriteRule{}, false
	}
	return rewriteRule{params, pattern, signed(replacement, positive)}, true
}

// hasSum finds patterns such as f(n + 1), which match their own replacements.
func hasSum(pattern *term.Term) bool {
	found := false
	term.Walk(pattern, func(sub *term.Term) bool {
		found = found || sub.Op() == term.OpAdd
		return !found
	})
	return found
}

func (t *theory) hasEquations() bool {
	t.prepare()
	return len(t.rewrites) > 0
}

// rewriteRoot returns what the first rule that matches all of target makes of it, or nil.
func (t *theory) rewriteRoot(target *term.Term) *term.Term {
	if target.Op() != term.OpApply || !t.hasEquations() {
		return nil
	}
	for _, rule := range t.rewrites[headOf(target)] {
		if valueOf := matchParams(rule.params, rule.pattern, target); valueOf != nil {
			return term.Substitute(rule.replacement, valueOf)
		}
	}
	return nil
}

// matchParams returns the values of a lemma's parameters that make pattern the target, or nil.
// Checking the match keeps the matcher out of what must be trusted.
func matchParams(params []*term.Term, pattern, target *term.Term) (valueOf func(*term.Term) *term.Term) {
	found := matcher{isOpen: func(sub *term.Term) bool { return sub.VariableBits() != 0 }}
	isForeign := func(variable *term.Term) bool { return !includes(params, variable) }
	if !found.match(pattern, target) || slices.ContainsFunc(found.variables, isForeign) ||
		!term.Same(term.Substitute(pattern, found.valueOf), target) {
		return nil
	}
	return found.valueOf
}

func includes(terms []*term.Term, wanted *term.Term) bool {
	return slices.ContainsFunc(terms, func(other *term.Term) bool { return term.Same(other, wanted) })
}
