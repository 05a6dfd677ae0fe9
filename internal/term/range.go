package term

import "math"

// FormalSpan returns a span that holds an integer term whatever its variables are. It takes constant time.
func (t *Term) FormalSpan() Span {
	switch {
	case t.op == OpInt:
		return only(t.value)
	case t.op == OpFloorMod:
		return below(t.args[1].value)
	case t.width > 0:
		return below(powerOfTwo(int(t.width) - 1))
	}
	return Span{}
}

func below(limit number) Span { return Span{finite(number{}), finite(limit.sub(unity))} }

// isBelow reports whether the form of t shows that it is natural and less than limit.
func (t *Term) isBelow(limit number) bool { return t.width > 0 && int(t.width) <= limit.bitLength() }

// widthOf works out the field of a new term.
func widthOf(t *Term) uint8 {
	if t.op < OpInt || t.sort != IntSort {
		return 0
	}
	if t.op == OpAdd || t.op == OpMul {
		for _, arg := range t.args {
			if arg.width == 0 {
				return 0
			}
		}
	}
	if width, isBounded := SpanFrom(t, (*Term).FormalSpan).Width(); isBounded && width < math.MaxUint8 {
		return uint8(width + 1)
	}
	return 0
}

// SpanFrom returns a span that holds an integer term, given a function that does so for its operands.
func SpanFrom(t *Term, spanOf func(operand *Term) Span) Span {
	switch args := t.args; t.op {
	case OpInt:
		return only(t.value)
	case OpAdd:
		total := only(t.value)
		for i, atom := range args {
			total = total.plus(spanOf(atom).scaled(t.detail.coefficients[i]))
		}
		return total
	case OpMul:
		return foldSpans(args, spanOf, Span.times)
	case OpIte:
		return spanOf(args[1]).hull(spanOf(args[2]))
	case OpQuo, OpRem:
		return truncatedSpan(t.op, spanOf(args[0]), spanOf(args[1]))
	case OpFloorDiv:
		return spanOf(args[0]).floorDiv(args[1].value)
	case OpFloorMod:
		return spanOf(args[0]).floorMod(args[1].value)
	case OpBitAnd:
		return foldSpans(args, spanOf, Span.and)
	case OpBitOr:
		return foldSpans(args, spanOf, Span.or)
	case OpBitXor:
		return foldSpans(args, spanOf, Span.withSameBits)
	case OpShiftLeft, OpShiftRight:
		return shiftedSpan(t.op, spanOf(args[0]), spanOf(args[1]))
	case OpCountOnes, OpBitLength:
		return below(args[1].value.add(unity))
	case OpLookup:
		return t.detail.table.spanAt(spanOf(args[0]))
	case OpPrimitive:
		return t.Primitive().span()
	case OpLen, OpSize, OpCount:
		return AtLeast(0)
	}
	return Span{}
}

func foldSpans(terms []*Term, spanOf func(*Term) Span, combine func(left, right Span) Span) Span {
	result := spanOf(terms[0])
	for _, t := range terms[1:] {
		result = combine(result, spanOf(t))
	}
	return result
}

// truncatedSpan knows nothing unless the divisor is positive, as it may then be 0.
func truncatedSpan(op Op, dividend, divisor Span) Span {
	if !divisor.low.isFinite || divisor.low.sign() <= 0 {
		return Span{}
	}
	span := dividend.hull(only(number{}))
	if op == OpQuo {
		span.low.number, _ = span.low.quoRem(divisor.low.number)
		span.high.number, _ = span.high.quoRem(divisor.low.number)
	} else if divisor.high.isFinite {
		span = span.Meet(Span{finite(unity.sub(divisor.high.number)), finite(divisor.high.sub(unity))})
	}
	return span
}

func shiftedSpan(op Op, value, count Span) Span {
	count = count.floorMod(powerOfTwo(ShiftBits))
	least, greatest := powerOfTwo(count.low.clamped(0, MaxShift)), powerOfTwo(count.high.clamped(0, MaxShift))
	if op == OpShiftLeft {
		return value.scaled(least).hull(value.scaled(greatest))
	}
	return value.floorDiv(least).hull(value.floorDiv(greatest))
}

func (s Span) floorDiv(divisor number) Span {
	s.low.number, _ = s.low.divMod(divisor)
	s.high.number, _ = s.high.divMod(divisor)
	return s
}

func (s Span) floorMod(modulus number) Span {
	if quotients := s.floorDiv(modulus); s.isFinite() && quotients.low.compare(quotients.high.number) == 0 {
		return s.plus(quotients.scaled(modulus.neg()))
	}
	return below(modulus)
}

// withSameBits returns a span that holds whatever can be made bit by bit of two members, without setting a bit that both lack.
func (s Span) withSameBits(other Span) Span {
	both := s.hull(other)
	switch {
	case !both.isFinite() && both.isNatural():
		return AtLeast(0)
	case !both.isFinite():
		return Span{}
	case both.isNatural():
		return below(powerOfTwo(both.high.bitLength()))
	}
	limit := powerOfTwo(max(both.low.not().bitLength(), both.high.bitLength()))
	return Span{finite(limit.neg()), finite(limit.sub(unity))}
}

func (s Span) and(other Span) Span {
	span := s.withSameBits(other)
	for _, side := range [...]Span{s, other} {
		if side.isNatural() {
			span = span.Meet(Span{finite(number{}), side.high})
		}
	}
	return span
}

func (s Span) or(other Span) Span {
	span := s.withSameBits(other)
	if s.isNatural() && other.isNatural() {
		return span.Meet(Span{low: s.Meet(other).low, high: s.plus(other).high})
	}
	return span
}

// Narrow takes a comparison of integers that holds, or the negation of one. It calls found for each atom that is compared,
// with a span that then holds it. Any other formula tells it nothing.
func Narrow(formula *Term, spanOf func(*Term) Span, found func(atom *Term, span Span)) {
	comparison, holds := formula, formula.op != OpNot
	if !holds {
		comparison = formula.args[0]
	}
	if comparison.op != OpLe && comparison.op != OpEq || comparison.args[0].sort != IntSort {
		return
	}
	subject := comparison.args[0]
	wanted := spanOf(subject).where(comparison, holds)
	if subject.op != OpAdd {
		found(subject, wanted)
		return
	}
	for i, atom := range subject.args[:min(len(subject.args), usualAtoms)] {
		others := SpanFrom(subject, func(operand *Term) Span {
			if operand == atom {
				return only(number{})
			}
			return spanOf(operand)
		})
		found(atom, wanted.plus(others.scaled(minusOne)).divided(subject.detail.coefficients[i]))
	}
}

// where returns a span that holds each member of s at which a comparison has a truth value.
func (s Span) where(comparison *Term, holds bool) Span {
	switch bound := comparison.args[1].value; {
	case holds && comparison.op == OpEq:
		return only(bound)
	case holds:
		return Span{high: finite(bound)}
	case comparison.op == OpLe, s.low.isFinite && s.low.compare(bound) == 0:
		return Span{low: finite(bound.add(unity))}
	}
	return Span{}
}
