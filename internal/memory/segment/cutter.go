package segment

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/bytewise"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Cutter takes scalars apart into bytes on one path.
type Cutter struct {
	*symbolic.Condition
	// Pointers gives the number that a pointer's bytes make.
	Pointers interface {
		IntegerOf(pointer symbolic.Value) symbolic.Value
	}
	// PadsWithZeros is set in a concrete run. Otherwise a scalar's padding is arbitrary.
	BigEndian, PadsWithZeros bool
}

// BitsOf returns an integer whose low bits are those of a stored value.
func (c Cutter) BitsOf(value symbolic.Value, scalar ctype.Scalar) symbolic.Value {
	switch {
	case value.IsNumber():
	case scalar.IsAddress():
		c.AssumeTyped(value, scalar)
		return c.Pointers.IntegerOf(value)
	default:
		c.AssumeHeld(value, scalar)
	}
	return value
}

// byteOf returns the byte at a distance from the start of a scalar, given its bits.
func (c Cutter) byteOf(bits symbolic.Value, scalar ctype.Scalar, distance int64) symbolic.Value {
	switch {
	case distance >= ValueBytes(scalar) && !c.PadsWithZeros:
		return c.Arbitrary("padding", ctype.Uint8)
	case c.BigEndian:
		distance = scalar.Size() - 1 - distance
	}
	return bytewise.Byte(c.Condition, bits, distance)
}

// ByteIn returns the byte at an offset in a segment of zeros, a scalar or a sequence.
func (c Cutter) ByteIn(g Segment, offset symbolic.Value) symbolic.Value {
	value, distance, size := g.Value, offset.Minus(g.From), g.Scalar.Size()
	switch g.Content {
	case Zeros:
		return symbolic.Value{}
	case Sequence:
		value = symbolic.ValueOf(term.Item(g.Items(), term.FloorDiv(distance.Term(), term.Int(size))))
		distance = symbolic.ValueOf(term.FloorMod(distance.Term(), term.Int(size)))
	}
	bits := c.BitsOf(value, g.Scalar)
	return bytewise.Select(distance, size, func(i int64) symbolic.Value { return c.byteOf(bits, g.Scalar, i) })
}

// ByteCells returns a cell as one for each of its bytes.
func (c Cutter) ByteCells(g Segment) []Segment {
	if g.Scalar.Size() == 1 {
		return []Segment{g}
	}
	bits, cells := c.BitsOf(g.Value, g.Scalar), make([]Segment, g.Scalar.Size())
	for i := range cells {
		cells[i] = CellAt(g.From.Plus(symbolic.Constant(int64(i))), ctype.Uint8, c.byteOf(bits, g.Scalar, int64(i)))
		cells[i].Effective, cells[i].Permission = g.Effective, g.Permission
	}
	return cells
}

// Crumbled returns a typed segment as several, with a cell for each byte of the scalar that starts at an offset.
func (c Cutter) Crumbled(g Segment, start symbolic.Value) []Segment {
	if g.Content == OneScalar {
		return c.ByteCells(g)
	}
	item := g.itemAt(start)
	return slices.Concat([]Segment{g.Part(g.From, start)}, c.ByteCells(item), []Segment{g.Part(item.To, g.To)})
}

// AppendClipped adds segments for the bytes that a fixed one has between two offsets.
func (c Cutter) AppendClipped(parts []Segment, g Segment, from, to int64) []Segment {
	if from, to = max(from, g.From.Offset), min(to, g.To.Offset); from >= to {
		return parts
	}
	for _, cut := range [...]int64{from, to} {
		if g.IsTyped() && (cut-g.From.Offset)%g.Scalar.Size() != 0 {
			for _, each := range c.Crumbled(g, symbolic.Constant(cut-(cut-g.From.Offset)%g.Scalar.Size())) {
				parts = c.AppendClipped(parts, each, from, to)
			}
			return parts
		}
	}
	return append(parts, g.Part(symbolic.Constant(from), symbolic.Constant(to)))
}

// Blanked returns some segments with any bytes in place of the known ones that the fixed have in some gaps. Both are in order.
func (c Cutter) Blanked(segments []Segment, gaps []ctype.Span) []Segment {
	parts := make([]Segment, 0, len(segments))
	for _, g := range segments {
		if !g.IsFixed() || g.MayBeUnset() || g.Content == Unknown {
			parts = append(parts, g)
			continue
		}
		for len(gaps) > 0 && gaps[0].Offset+gaps[0].Size <= g.From.Offset {
			gaps = gaps[1:]
		}
		done := g.From.Offset
		for i := 0; i < len(gaps) && gaps[i].Offset < g.To.Offset; i++ {
			from, to := max(gaps[i].Offset, done), min(gaps[i].Offset+gaps[i].Size, g.To.Offset)
			parts = c.appendAny(c.AppendClipped(parts, g, done, from), from, to)
			done = to
		}
		parts = c.AppendClipped(parts, g, done, g.To.Offset)
	}
	return parts
}

// appendAny adds any bytes between two offsets. A few are cells, with which paths can still be joined.
func (c Cutter) appendAny(parts []Segment, from, to int64) []Segment {
	if to-from > maxPadding {
		return append(parts, Segment{From: symbolic.Constant(from), To: symbolic.Constant(to), Content: Unknown})
	}
	for at := from; at < to; at++ {
		parts = append(parts, CellAt(symbolic.Constant(at), ctype.Uint8, symbolic.Value{Base: c.Fresh("padding", term.IntSort)}))
	}
	return parts
}

// Scrambled returns some segments with any values, of whatever types they are read as, outside some spans. Both are in order.
func (c Cutter) Scrambled(segments []Segment, steady []ctype.Span) (parts []Segment) {
	for _, g := range segments {
		changed := Arbitrary(ctype.BoolType, g.To)
		if g.MayBeUnset() {
			changed = Segment{To: g.To}
		}
		changed.From = g.From
		for _, span := range steady {
			if from, to := max(span.Offset, g.From.Offset), min(span.Offset+span.Size, g.To.Offset); g.IsFixed() && from < to {
				parts = c.AppendClipped(c.AppendClipped(parts, changed, changed.From.Offset, from), g, from, to)
				changed.From.Offset = to
			}
		}
		if !changed.From.Same(changed.To) {
			parts = append(parts, changed)
		}
	}
	return parts
}

// ByteAmong returns the byte at a distance from the start of some segments that are laid end to end, and hold it.
// Any that is Uninitialized must be empty.
func (c Cutter) ByteAmong(segments []Segment, distance symbolic.Value) symbolic.Value {
	first, size := segments[0], segments[0].To.Minus(segments[0].From)
	switch isInFirst := distance.Below(size); {
	case len(segments) > 1 && (first.Content == Uninitialized || c.PlainlyNot(isInFirst)):
		return c.ByteAmong(segments[1:], distance.Minus(size))
	case first.Content == Uninitialized:
		return symbolic.Value{}
	case len(segments) == 1 || c.Plainly(isInFirst):
		return c.ByteIn(first, first.From.Plus(distance))
	default:
		return symbolic.Choose(isInFirst, c.ByteIn(first, first.From.Plus(distance)), c.ByteAmong(segments[1:], distance.Minus(size)))
	}
}
