package segment

import (
	"math/big"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// This file tells which segments an offset that is not known can select.

// Stride returns the largest step by which a symbolic offset can vary.
func Stride(offset symbolic.Value) int64 {
	summands, _ := term.Linear(offset.Base)
	divisor := new(big.Int)
	for _, summand := range summands {
		divisor.GCD(nil, nil, divisor, summand.Coefficient)
	}
	if !divisor.IsInt64() || divisor.Sign() == 0 {
		return 1
	}
	return divisor.Int64()
}

// CanServe reports whether a scalar at an offset inside the segment is just one of its own, or can be read as it is.
func (g Segment) CanServe(c *symbolic.Condition, offset symbolic.Value, scalar ctype.Scalar, isRead bool) bool {
	switch {
	case !g.IsTyped():
		return isRead && g.Content == Zeros
	case g.Content == OneScalar:
		return Compatible(g.Scalar, scalar)
	case !Compatible(g.Scalar, scalar):
		return isRead && scalar == ctype.Uint8 && !g.Scalar.IsAddress()
	}
	_, inStep := c.Quotient(offset.Minus(g.From), scalar.Size())
	return inStep
}

// AnyAdmits returns the formula that says that one of some segments, which are in order, admits a scalar at an offset.
// Cells at each step that the offset can take make one range.
func AnyAdmits(segments []Segment, offset symbolic.Value, size int64) *term.Term {
	step := Stride(offset)
	isInStep := func(g Segment) bool {
		return g.Content == OneScalar && g.IsFixed() && (g.From.Offset-offset.Offset)%step == 0
	}
	var ranges []*term.Term
	for len(segments) > 0 {
		first, count := segments[0], 1
		for count < len(segments) && isInStep(first) && isInStep(segments[count]) && segments[count].From.Offset == first.From.Offset+int64(count)*step {
			count++
		}
		if count == 1 {
			ranges = append(ranges, first.Admits(offset, size))
		} else {
			ranges = append(ranges, term.And(first.From.AtMost(offset), offset.AtMost(segments[count-1].From)))
		}
		segments = segments[count:]
	}
	return term.Or(ranges...)
}

// LookUp returns the integer at an offset as one term, if all that it may select are many known numbers.
// That is right provided that the formula holds. Otherwise the formula is nil.
func (l *List) LookUp(c *symbolic.Condition, offset symbolic.Value, scalar ctype.Scalar) (value symbolic.Value, isInside *term.Term) {
	if len(l.Fixed) < 2 || scalar.IsAddress() {
		return value, nil
	}
	first, last, step := l.reachable(c, offset, scalar.Size())
	if count := (last-first)/step + 1; count < minTable || count > int64(len(l.Fixed))+maxTableZeros {
		return value, nil
	}
	var entries []*term.Term
	for at := first; at <= last; at += step {
		index, held := l.FixedAt(symbolic.Constant(at))
		switch g := &l.Fixed[index]; {
		case held && g.Content == Zeros && at+scalar.Size() <= g.To.Offset:
			entries = append(entries, term.Int(0))
		case held && g.Content == OneScalar && g.From.Offset == at && Compatible(g.Scalar, scalar) && g.Value.IsNumber():
			entries = append(entries, c.Reinterpret(g.Value, g.Scalar, scalar).Term())
		default:
			return value, nil
		}
	}
	distance := offset.Minus(symbolic.Constant(first))
	value = symbolic.ValueOf(term.Lookup(entries, term.FloorDiv(distance.Term(), term.Int(step))))
	return value, term.And(symbolic.Value{}.AtMost(distance), offset.AtMost(symbolic.Constant(last)))
}

// reachable returns the first and the last place among the fixed bytes at which size bytes at an offset may start.
func (l *List) reachable(c *symbolic.Condition, offset symbolic.Value, size int64) (first, last, step int64) {
	first, last, step = l.Fixed[0].From.Offset, l.Fixed[len(l.Fixed)-1].To.Offset-size, Stride(offset)
	low, high := c.Facts().Span(offset.Term()).Ends()
	if low != nil && low.IsInt64() {
		first = max(first, min(low.Int64(), last))
	}
	if high != nil && high.IsInt64() {
		last = min(last, max(high.Int64(), first))
	}
	return first + ((offset.Offset-first)%step+step)%step, last, step
}

// Misfits returns the segments of integers of another size that a scalar at an offset may overlap.
// There are none if a pointer is involved, which a choice among bytes would take from its object.
func (l *List) Misfits(c *symbolic.Condition, offset symbolic.Value, scalar ctype.Scalar) (found []Segment) {
	for _, g := range l.Segments() {
		if scalar.IsAddress() || !g.IsTyped() || Compatible(g.Scalar, scalar) || c.Glance(term.Not(g.Overlaps(offset, scalar.Size()))) {
			continue
		}
		if g.Scalar.IsAddress() || g.MayBeUnset() {
			return nil
		}
		found = append(found, g)
	}
	return found
}
