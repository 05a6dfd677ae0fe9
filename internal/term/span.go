package term

// An end is a bound of a span. The zero value is no bound.
type end struct {
	number
	isFinite bool
}

func finite(value number) end { return end{value, true} }

// A span is the integers from low to high. The zero value holds them all.
type span struct{ low, high end }

var emptySpan = span{finite(unity), finite(number{})}

func only(value number) span { return span{finite(value), finite(value)} }

func (s span) isEmpty() bool { return s.isShorterThan(1) }

func (s span) isShorterThan(count int64) bool {
	return s.low.isFinite && s.high.isFinite && s.high.sub(s.low.number).compare(number{small: count - 1}) < 0
}

func (s span) holds(value number) bool { return !s.meet(only(value)).isEmpty() }

// each yields the members of a finite span, and reports whether it came to the end.
func (s span) each(yield func(number, bool) bool) bool {
	for point := s.low.number; point.compare(s.high.number) <= 0; point = point.add(unity) {
		if !yield(point, true) {
			return false
		}
	}
	return true
}

func (s span) meet(other span) span {
	if other.low.isFinite && (!s.low.isFinite || other.low.compare(s.low.number) > 0) {
		s.low = other.low
	}
	if other.high.isFinite && (!s.high.isFinite || other.high.compare(s.high.number) < 0) {
		s.high = other.high
	}
	return s
}

// hull returns the least span that holds two which are not empty.
func (s span) hull(other span) span {
	if !other.low.isFinite || s.low.isFinite && other.low.compare(s.low.number) < 0 {
		s.low = other.low
	}
	if !other.high.isFinite || s.high.isFinite && other.high.compare(s.high.number) > 0 {
		s.high = other.high
	}
	return s
}

func (s span) plus(other span) span {
	return span{
		end{s.low.add(other.low.number), s.low.isFinite && other.low.isFinite},
		end{s.high.add(other.high.number), s.high.isFinite && other.high.isFinite},
	}
}

func (s span) scaled(factor number) span {
	if factor.is(0) {
		return only(factor)
	}
	s.low.number, s.high.number = s.low.mul(factor), s.high.mul(factor)
	if factor.sign() < 0 {
		return span{s.high, s.low}
	}
	return s
}

// divided returns the integers whose multiples by a factor other than 0 lie in s.
func (s span) divided(factor number) span {
	if factor.sign() < 0 {
		return s.scaled(minusOne).divided(factor.neg())
	}
	s.low.number, _ = s.low.add(factor.sub(unity)).divMod(factor)
	s.high.number, _ = s.high.divMod(factor)
	return s
}

// times returns a span that holds the products of the members of two spans.
func (s span) times(other span) span {
	switch {
	case max(s.low.bitLength(), s.high.bitLength())+max(other.low.bitLength(), other.high.bitLength()) > maxProductBits:
		return span{}
	case s.low.isFinite && s.high.isFinite:
		return other.scaled(s.low.number).hull(other.scaled(s.high.number))
	case other.low.isFinite && other.high.isFinite:
		return other.times(s)
	case s.high.isFinite && s.high.sign() <= 0:
		return s.scaled(minusOne).times(other).scaled(minusOne)
	case other.high.isFinite && other.high.sign() <= 0:
		return other.times(s)
	case s.low.isFinite && s.low.sign() >= 0 && other.low.isFinite && other.low.sign() >= 0:
		return span{low: finite(s.low.mul(other.low.number))}
	}
	return span{}
}
