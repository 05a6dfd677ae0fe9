package builtin

import (
	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
	"floyd/internal/prover/simplex"
)

// stepsPerNode is what it costs to encode a formula or an expression.
const stepsPerNode = 8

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

// defineAtoms says what each atom means, including the atoms that those
// definitions bring in. Lemmas mention no others, so once is enough.
func (s *search) defineAtoms() {
	for i := 0; i < len(s.quantities); i++ {
		atom := s.quantities[i].expression
		for _, operand := range s.builder.Operands(atom) {
			s.addAtomsOf(operand)
		}
		switch s.builder.IntKind(atom) {
		case ground.KindIte:
			s.defineIte(atom)
			s.derived = append(s.derived, atom)
		case ground.KindDiv:
			s.defineDiv(atom)
			s.derived = append(s.derived, atom)
		case ground.KindApply:
			s.applications = append(s.applications, atom)
		case ground.KindProduct:
			s.products = append(s.products, atom)
		case ground.KindSum, ground.KindVar:
		}
	}
}

func (s *search) defineIte(ite ground.Int) {
	b := s.builder
	condition, then, otherwise := b.Condition(ite), b.Operands(ite)[0], b.Operands(ite)[1]
	s.require(b.Eq(ite, then), condition.Not())
	s.require(b.Eq(ite, otherwise), condition)
	if b.BoolKind(condition) != ground.KindAtMost {
		return
	}
	// A maximum or minimum is ordered against both branches whichever is
	// taken, which spares a chain of them from splitting on every link.
	switch thenIsLeast, thenIsGreatest := b.Le(then, otherwise), b.Le(otherwise, then); condition {
	case thenIsGreatest, thenIsLeast.Not():
		s.require(b.Le(then, ite))
		s.require(b.Le(otherwise, ite))
	case thenIsLeast, thenIsGreatest.Not():
		s.require(b.Le(ite, then))
		s.require(b.Le(ite, otherwise))
	}
}

func (s *search) defineDiv(quotient ground.Int) {
	b := s.builder
	dividend, divisor := b.Operands(quotient)[0], b.Operands(quotient)[1]
	remainder, byZero := b.Mod(dividend, divisor), b.Eq(divisor, ground.Zero)
	s.require(b.Le(ground.Zero, remainder), byZero)
	s.require(b.Lt(remainder, divisor), b.Le(divisor, ground.Zero))
	s.require(b.Lt(remainder, b.Neg(divisor)), b.Le(ground.Zero, divisor))
	if byZero != ground.False {
		s.require(b.Eq(quotient, ground.Zero), byZero.Not())
		s.applications = append(s.applications, quotient)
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
