package formula

import "floyd/internal/term"

// Relation implements term.Laws. Rounding keeps the order, and leaves alone what the format can hold.
func (o operation) Relation(one, other *term.Term) *term.Term {
	_, areCodes := o.operandsOf(one)
	if other.IsValue() && o.operator == convert && o.to.IsInteger() {
		at := func(n *term.Term) *term.Term { return o.undoes(one, n, operation{convert, integer, o.from}.apply(n)) }
		return term.Implies(areCodes, term.And(at(other), at(term.Add(other, term.Int(1)))))
	}
	next, isResult := operationOf(other)
	if !isResult {
		return term.True
	}
	var relation *term.Term
	switch isWhole := Trunc <= o.operator && o.operator <= RoundEven; {
	case o == next:
		relation = o.keepsOrder(one, other)
	case next.operator != convert || next.to != o.from:
		return term.True
	case next.from.IsInteger() && isWhole:
		x, whole := viewOf(o.from, one.Args()[0]), measure(o.from, other)
		relation = term.Or(x.isNaN, follows(x.rank, whole, measure(o.to, one), whole))
	case o.operator == convert && o.to == next.from:
		relation = o.undoes(one, other.Args()[0], other)
	default:
		return term.True
	}
	_, areCodesToo := next.operandsOf(other)
	return term.Implies(term.And(areCodes, areCodesToo), relation)
}

// keepsOrder says when the first of two results is at most the second.
func (o operation) keepsOrder(one, other *term.Term) *term.Term {
	if o.from.IsInteger() && o.operator == convert {
		m, n, exact := one.Args()[0], other.Args()[0], o.exactIntegers()
		r, next := measure(o.to, one), measure(o.to, other)
		return term.And(term.Implies(term.Le(m, n), term.Le(r, next)), term.Implies(term.And(term.Lt(m, n), isWithin(m, exact), isWithin(n, exact)), term.Lt(r, next)))
	}
	if !o.isMonotone() || o.operator == MultiplyAdd || o.operator == Scale {
		return term.True
	}
	a, _ := o.operandsOf(one)
	b, _ := o.operandsOf(other)
	if o.to.IsInteger() {
		return term.Or(a[0].isNaN, b[0].isNaN, term.Lt(b[0].rank, a[0].rank), term.Le(one, other))
	}
	r, next := viewOf(o.to, one), viewOf(o.to, other)
	rises := func(i, j int) *term.Term {
		return term.And(term.Le(a[0].rank, b[i].rank), term.Le(a[1].rank, b[j].rank))
	}
	grows := func(i, j int) *term.Term {
		return term.And(term.Le(a[0].size, b[i].size), term.Le(a[1].size, b[j].size))
	}
	var order *term.Term
	switch {
	case o.operator == Add || o.operator == Subtract:
		order = term.Implies(term.Or(rises(0, 1), rises(1, 0)), term.Le(r.rank, next.rank))
	case o.operator == Multiply:
		order = term.Implies(term.Or(grows(0, 1), grows(1, 0)), term.Le(r.size, next.size))
	case o.operator == Divide:
		order = term.Implies(term.And(term.Le(a[0].size, b[0].size), term.Le(b[1].size, a[1].size)), term.Le(r.size, next.size))
	case o.widens():
		order = term.Iff(term.Le(a[0].rank, b[0].rank), term.Le(r.rank, next.rank))
	default:
		order = term.Implies(term.Le(a[0].rank, b[0].rank), term.Le(r.rank, next.rank))
	}
	return term.Or(r.isNaN, next.isNaN, order)
}

// undoes compares the conversion of x with a value y of the type that it gives, which has been converted back the other way.
func (o operation) undoes(converted, y, back *term.Term) *term.Term {
	x := converted.Args()[0]
	if o.from.IsInteger() || o.widens() {
		return term.True // The other way round says it.
	}
	isNaN, rank, point := viewOf(o.from, x).isNaN, measure(o.from, x), measure(o.from, back)
	if o.to.IsFloating() {
		return term.Or(isNaN, viewOf(o.to, y).isNaN, follows(rank, point, measure(o.to, converted), measure(o.to, y)))
	}
	zero := term.Int(0)
	return term.Or(isNaN, term.And(
		term.Implies(isWithin(y, o.exactIntegers()), follows(rank, point, converted, y)),
		term.Implies(term.And(term.Lt(rank, point), term.Lt(zero, y)), term.Lt(converted, y)),
		term.Implies(term.And(term.Lt(point, rank), term.Lt(y, zero)), term.Lt(y, converted))))
}

// exactIntegers returns the size up to which every integer is a number, for a conversion from or to integers.
func (o operation) exactIntegers() *term.Term {
	return term.BigInt(powerOfTwo(scaleOf(max(o.from, o.to)).Precision))
}

func (o operation) widens() bool {
	return o.operator == convert && o.from.IsFloating() && o.from < o.to
}

// isMonotone reports whether the result moves one way with each operand, for as long as no operand changes its sign.
func (o operation) isMonotone() bool {
	return o.operator != Remainder && o.operator != Fraction && o.operator != Exponent && o.operator != openNaN
}
