package builtin

import (
	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/simplex"
)

// assert adds a formula of the query. Its outer conjunctions and disjunctions
// become clauses directly.
func (s *search) assert(formula ground.Bool) {
	conjuncts := s.builder.Conjuncts(formula)
	switch {
	case len(conjuncts) == 0:
		s.require(formula)
	case formula.IsNegated():
		s.encodeAll(conjuncts)
		s.addChoice(ground.True, s.negations(conjuncts))
	case !s.node(formula).asserted:
		s.node(formula).asserted = true
		s.touched = append(s.touched, formula)
		for _, conjunct := range conjuncts {
			s.assert(conjunct)
		}
	}
}

// node returns the entry of a formula that may be newer than the tables.
func (s *search) node(formula ground.Bool) *node {
	if missing := s.builder.Bools() - len(s.nodes); missing > 0 {
		s.nodes = append(s.nodes, make([]node, missing)...)
		s.truth = append(s.truth, make([]truth, 2*missing)...)
		s.watches = append(s.watches, make([][]watch, 2*missing)...)
	}
	return &s.nodes[formula.Index()]
}

// require adds the clause that one of the options holds, the preferred first.
func (s *search) require(options ...ground.Bool) {
	s.encodeAll(options)
	s.addChoice(ground.True, options)
}

// addChoice adds the clause that, if guard holds, so does one of the options.
func (s *search) addChoice(guard ground.Bool, options []ground.Bool) {
	start := len(s.options)
	s.options = append(append(s.options, options...), guard.Not())
	if s.addClause(s.options[start:]...) {
		s.choices = append(s.choices, choice{guard, int32(start), int32(start + len(options))})
	}
}

// negations returns its result in scratch memory.
func (s *search) negations(formulas []ground.Bool) []ground.Bool {
	s.negated = s.negated[:0]
	for _, formula := range formulas {
		s.negated = append(s.negated, formula.Not())
	}
	return s.negated
}

func (s *search) encodeAll(formulas []ground.Bool) {
	for _, formula := range formulas {
		s.encode(formula)
	}
}

// encode makes a formula usable as a literal, by tying it to its parts.
func (s *search) encode(formula ground.Bool) {
	entry := s.node(formula)
	if entry.encoded {
		return
	}
	if formula.IsNegated() {
		formula = formula.Not()
	}
	entry.encoded, entry.kind = true, s.builder.BoolKind(formula)
	s.touched = append(s.touched, formula)
	s.steps += stepsPerNode
	switch entry.kind {
	case ground.KindAnd:
		s.encodeAnd(formula)
	case ground.KindAtMost, ground.KindEqual:
		s.encodeComparison(formula)
	case ground.KindFlag:
	}
}

func (s *search) encodeAnd(conjunction ground.Bool) {
	conjuncts := s.builder.Conjuncts(conjunction)
	s.encodeAll(conjuncts)
	for _, conjunct := range conjuncts {
		s.addClause(conjunction.Not(), conjunct)
	}
	s.addChoice(conjunction.Not(), s.negations(conjuncts))
}

func (s *search) encodeComparison(comparison ground.Bool) {
	expression, _ := s.builder.Comparison(comparison)
	subject := s.variable(expression)
	entry := &s.nodes[comparison.Index()]
	entry.subject, entry.sibling = subject, s.quantities[subject].comparisons
	s.quantities[subject].comparisons = comparison
}

// variable returns the tableau's variable for an atom or a comparison's subject.
// The definition of a new atom is left to defineAtoms.
func (s *search) variable(expression ground.Int) simplex.Var {
	if known, found := s.lookUp(expression); found {
		return known
	}
	var added simplex.Var
	s.steps += stepsPerNode
	if s.builder.IntKind(expression) == ground.KindSum {
		s.addAtomsOf(expression)
		summands, _ := s.builder.Linear(expression)
		s.terms = s.terms[:0]
		for _, summand := range summands {
			s.terms = append(s.terms, simplex.Term{Coefficient: summand.Coefficient, Var: s.variable(summand.Atom)})
		}
		added = s.tableau.NewSum(s.terms)
	} else {
		added = s.tableau.NewUnknown()
	}
	if missing := s.builder.Ints() - len(s.variables); missing > 0 {
		s.variables = append(s.variables, make([]simplex.Var, missing)...)
	}
	s.variables[expression] = added + 1
	s.quantities = append(s.quantities, quantity{expression: expression})
	return added
}

func (s *search) addAtomsOf(expression ground.Int) {
	summands, _ := s.builder.Linear(expression)
	s.steps += len(summands)
	for _, summand := range summands {
		s.variable(summand.Atom)
	}
}

// value returns the current value of an expression whose atoms are in the tableau.
func (s *search) value(expression ground.Int) exact.Number {
	summands, total := s.builder.Linear(expression)
	for _, summand := range summands {
		total = total.AddMul(summand.Coefficient, s.tableau.Value(s.variable(summand.Atom)))
	}
	s.steps += len(summands)
	return total
}
