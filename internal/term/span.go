package term

import "math/big"

// An end is a bound of a span. The zero value is no bound.
type end struct {
	number
	isFinite bool
}

func finite(value number) end { return end{value, true} }

// A Span is the integers from low to high. The zero value holds them all.
type Span struct{ low, high end }

var emptySpan = Span{finite(unity), finite(number{})}

func only(value number) Span { return Span{finite(value), finite(value)} }

// Between returns the integers from low to high. Nil is no bound. It keeps the numbers, which must not be modified.
func Between(low, high *big.Int) Span {
	var s Span
	if low != nil {
		s.low = finite(numberOfBig(low))
	}
	if high != nil {
		s.high = finite(numberOfBig(high))
	}
	return s
}

// AtLeast returns the integers from low on.
func AtLeast(low int64) Span { return Span{low: finite(numberOf(low))} }

// AtMost returns the integers up to high.
func AtMost(high int64) Span { return Span{high: finite(numberOf(high))} }

// Ends undoes Between.
func (s Span) Ends() (low, high *big.Int) {
	if s.low.isFinite {
		low = s.low.big()
	}
	if s.high.isFinite {
		high = s.high.big()
	}
	return low, high
}

// Width returns the bits of the greatest member, if there is one and no member is negative.
func (s Span) Width() (int, bool) {
	return s.high.bitLength(), s.isNatural() && s.high.isFinite
}

// Decide tells whether a comparison holds, if that is the same wherever in s its left side lies.
func (s Span) Decide(comparison *Term) (holds, known bool) {
	bound := comparison.args[1].value
	isAtMost := s.high.isFinite && s.high.compare(bound) <= 0
	if comparison.op == OpLe {
		return isAtMost, isAtMost || s.low.isFinite && s.low.compare(bound) > 0
	}
	if !s.holds(bound) {
		return false, true
	}
	return true, s.isShorterThan(2)
}

func (s Span) isNatural() bool { return s.low.isFinite && s.low.sign() >= 0 }

func (s Span) isFinite() bool { return s.low.isFinite && s.high.isFinite }

func (s Span) isEmpty() bool { return s.isShorterThan(1) }

func (s Span) isShorterThan(count int64) bool {
	return s.low.isFinite && s.high.isFinite && s.high.sub(s.low.number).compare(number{small: count - 1}) < 0
}

func (s Span) holds(value number) bool { return !s.Meet(only(value)).isEmpty() }

// each yields the members of a finite span, and reports whether it came to the end.
func (s Span) each(yield func(number, bool) bool) bool {
	for point := s.low.number; point.compare(s.high.number) <= 0; point = point.add(unity) {
		if !yield(point, true) {
			return false
		}
	}
	return true
}

// Meet returns the integers that are in both spans.
func (s Span) Meet(other Span) Span {
	if other.low.isFinite && (!s.low.isFinite || other.low.compare(s.low.number) > 0) {
		s.low = other.low
	}
	if other.high.isFinite && (!s.high.isFinite || other.high.compare(s.high.number) < 0) {
		s.high = other.high
	}
	return s
}

// hull returns the least span that holds two which are not empty.
func (s Span) hull(other Span) Span {
	if !other.low.isFinite || s.low.isFinite && other.low.compare(s.low.number) < 0 {
		s.low = other.low
	}
	if !other.high.isFinite || s.high.isFinite && other.high.compare(s.high.number) > 0 {
		s.high = other.high
	}
	return s
}

func (s Span) plus(other Span) Span {
	return Span{
		end{s.low.add(other.low.number), s.low.isFinite && other.low.isFinite},
		end{s.high.add(other.high.number), s.high.isFinite && other.high.isFinite},
	}
}

func (s Span) scaled(factor number) Span {
	if factor.is(0) {
		return only(factor)
	}
	s.low.number, s.high.number = s.low.mul(factor), s.high.mul(factor)
	if factor.sign() < 0 {
		return Span{s.high, s.low}
	}
	return s
}

// divided returns the integers whose multiples by a factor other than 0 lie in s.
func (s Span) divided(factor number) Span {
	if factor.sign() < 0 {
		return s.scaled(minusOne).divided(factor.neg())
	}
	s.low.number, _ = s.low.add(factor.sub(unity)).divMod(factor)
	s.high.number, _ = s.high.divMod(factor)
	return s
}

// times returns a span that holds the products of the members of two spans.
func (s Span) times(other Span) Span {
	switch {
	case max(s.low.bitLength(), s.high.bitLength())+max(other.low.bitLength(), other.high.bitLength()) > maxProductBits:
		return Span{}
	case s.low.isFinite && s.high.isFinite:
		return other.scaled(s.low.number).hull(other.scaled(s.high.number))
	case other.low.isFinite && other.high.isFinite:
		return other.times(s)
	case s.high.isFinite && s.high.sign() <= 0:
		return s.scaled(minusOne).times(other).scaled(minusOne)
	case other.high.isFinite && other.high.sign() <= 0:
		return other.times(s)
	case s.low.isFinite && s.low.sign() >= 0 && other.low.isFinite && other.low.sign() >= 0:
		return Span{low: finite(s.low.mul(other.low.number))}
	}
	return Span{}
}
