package builtin

import (
	"slices"

	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
)

// lemmas is the state for what the tableau does not know: that functions are
// functions, what products are, and that the unknowns are integers.
type lemmas struct {
	applications []ground.Int // with the quotients by a non-constant
	products     []ground.Int

	splitRounds, productRounds int

	// points maps a hash of a function and its arguments' values to the first application there.
	points map[uint64]ground.Int

	pending, lemma []ground.Bool
	clashes        [][2]ground.Int
}

func (l *lemmas) reset() {
	l.applications, l.products, l.splitRounds, l.productRounds = l.applications[:0], l.products[:0], 0, 0
}

// refine looks for a way in which values that satisfy every choice are still
// no model, and reports whether it has ruled one out.
func (s *search) refine() bool {
	return s.splitFraction() || s.splitDisequalities() || s.enforceCongruence(s.applications)
}

// splitFraction assumes that some sum lies to one side of its fractional value:
// the side toward zero, for the sake of small models.
func (s *search) splitFraction() bool {
	split, found := s.tableau.Split(s.splitRounds)
	if !found {
		return false
	}
	s.splitRounds++
	summands := make([]ground.Summand, len(split.Terms))
	for i, term := range split.Terms {
		summands[i] = ground.Summand{Coefficient: term.Coefficient, Atom: s.quantities[term.Var].expression}
	}
	side := s.builder.Bound(ground.KindAtMost, s.builder.Sum(exact.Number{}, summands...), s.builder.Number(split.Value.Floor()))
	if split.Value.Sign() < 0 {
		side = side.Not()
	}
	s.encode(side)
	s.assume(side)
	return true
}

// splitDisequalities adds x == k or x > k or x < k, where x != k is assigned and x is k.
func (s *search) splitDisequalities() bool {
	s.pending = s.pending[:0]
	s.steps += len(s.trail) / 2
	for _, literal := range s.trail {
		if literal.IsNegated() && s.nodes[literal.Index()].kind == ground.KindEqual && s.evaluate(literal) {
			s.pending = append(s.pending, literal.Not())
		}
	}
	for _, equality := range s.pending {
		subject, bound := s.builder.Comparison(equality)
		atMost := s.builder.Bound(ground.KindAtMost, subject, s.builder.Number(bound))
		atLeast := s.builder.Bound(ground.KindAtMost, s.builder.Number(bound), subject)
		s.require(atMost.Not(), atLeast.Not(), equality)
	}
	return len(s.pending) > 0
}

// enforceCongruence adds Ackermann's lemma, that equal operands give equal
// results, for the applications whose values break it.
func (s *search) enforceCongruence(applications []ground.Int) bool {
	if len(applications) < 2 {
		return false
	}
	s.points = emptied(s.points)
	s.clashes = s.clashes[:0]
	for _, application := range applications {
		first := s.firstAtSamePoint(application)
		if first != application && !s.value(first).Equal(s.value(application)) {
			s.clashes = append(s.clashes, [2]ground.Int{first, application})
		}
	}
	for _, clash := range s.clashes {
		s.lemma = append(s.lemma[:0], s.builder.Eq(clash[0], clash[1]))
		for i, operand := range s.builder.Operands(clash[0]) {
			s.lemma = append(s.lemma, s.builder.Eq(operand, s.builder.Operands(clash[1])[i]).Not())
		}
		s.require(s.lemma...)
	}
	return len(s.clashes) > 0
}

func (s *search) firstAtSamePoint(application ground.Int) ground.Int {
	const multiplier = 0x9e3779b97f4a7c15
	s.steps += 4
	hash := uint64(s.builder.Function(application))
	for _, operand := range s.builder.Operands(application) {
		hash = hash*multiplier + s.value(operand).Hash()
	}
	for ; ; hash++ {
		first, found := s.points[hash]
		if !found {
			s.points[hash] = application
			return application
		}
		if s.atSamePoint(first, application) {
			return first
		}
	}
}

// atSamePoint compares two atoms of one kind, or an application and a quotient,
// which has no function.
func (s *search) atSamePoint(left, right ground.Int) bool {
	return s.builder.Function(left) == s.builder.Function(right) &&
		slices.EqualFunc(s.builder.Operands(left), s.builder.Operands(right), func(ours, theirs ground.Int) bool {
			return s.value(ours).Equal(s.value(theirs))
		})
}

// refineProducts adds linear facts about each product whose value is wrong,
// and reports whether it has added any.
func (s *search) refineProducts() bool {
	if s.enforceCongruence(s.products) {
		return true
	}
	if s.productRounds++; s.productRounds > maxProductRounds {
		return false
	}
	refined := false
	for _, product := range s.products {
		factors := s.builder.Operands(product)
		left, right := s.value(factors[0]), s.value(factors[1])
		actual := left.Mul(right)
		if s.value(product).Equal(actual) || actual.Words() > maxProductWords {
			continue
		}
		refined = true
		if s.value(product).Sign() != actual.Sign() {
			s.addTangent(product, exact.Number{}, exact.Number{})
		}
		s.addTangent(product, left, right)
	}
	return refined
}

// addTangent says that for a product x*y, (x-a)*(y-b) has the sign that its
// factors give it. Multiplied out, that compares x*y with b*x + a*y - a*b.
func (s *search) addTangent(product ground.Int, leftAt, rightAt exact.Number) {
	b := s.builder
	left, right := b.Operands(product)[0], b.Operands(product)[1]
	plane := b.Sum(leftAt.Mul(rightAt).Neg(),
		ground.Summand{Coefficient: rightAt, Atom: left}, ground.Summand{Coefficient: leftAt, Atom: right})
	leftAbove, leftBelow := b.Lt(b.Number(leftAt), left), b.Lt(left, b.Number(leftAt))
	rightAbove, rightBelow := b.Lt(b.Number(rightAt), right), b.Lt(right, b.Number(rightAt))
	above, below := b.Lt(plane, product), b.Lt(product, plane)
	for _, onPlane := range []ground.Bool{above.Not(), below.Not()} {
		s.require(onPlane, leftAbove, leftBelow)
		s.require(onPlane, rightAbove, rightBelow)
	}
	s.require(above, leftAbove.Not(), rightAbove.Not())
	s.require(above, leftBelow.Not(), rightBelow.Not())
	s.require(below, leftAbove.Not(), rightBelow.Not())
	s.require(below, leftBelow.Not(), rightAbove.Not())
}
