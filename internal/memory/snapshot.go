package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/bytewise"
	"floyd/internal/memory/declared"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Content says what bytes without a type hold.
type Content = segment.Content

// The contents that bytes can be given as a whole. Unknown ones are initialised.
const (
	Uninitialized = segment.Uninitialized
	Zeros         = segment.Zeros
	Unknown       = segment.Unknown
)

// A Snapshot is the content of some bytes, uninitialised parts included.
type Snapshot struct {
	size     symbolic.Value
	segments []segment.Segment
}

// Snapshot reads size bytes at an address.
func (s *State) Snapshot(address, size symbolic.Value) (Snapshot, error) {
	need := Need{Range{address, size}, ReadOnly}
	if err := s.checkMember(need); err != nil {
		return Snapshot{}, err
	}
	var segments []segment.Segment
	if at, first, end, plain := s.fixedRun(address, size); plain {
		segments = make([]segment.Segment, 0, end-first)
		for _, g := range at.region.Fixed[first:end] {
			segments = s.cutter().AppendClipped(segments, g, at.offset.Offset, at.offset.Offset+size.Offset)
		}
		for i := range segments {
			segments[i].From.Offset -= at.offset.Offset
			segments[i].To.Offset -= at.offset.Offset
		}
		return Snapshot{size, segments}, nil
	}
	scratch := s.Clone()
	pieces, err := scratch.take(need, ByProof)
	if err == nil { // Taking a scalar apart may have named its bytes.
		s.Condition = scratch.Condition
	}
	for _, p := range pieces {
		p.From, p.To = p.start, p.start.Plus(p.To.Minus(p.From))
		segments = append(segments, p.Segment)
	}
	return Snapshot{size, segments}, err
}

// fixedRun finds the fixed segments that hold some bytes between them, from the first up to the end.
// It spares concrete runs a clone of the state.
func (s *State) fixedRun(address, size symbolic.Value) (at place, first, end int, found bool) {
	if at, found = s.direct(address); !found || !size.IsConstant() || size.Offset <= 0 {
		return at, 0, 0, false
	}
	first, end, found = at.region.Run(at.offset, size.Offset)
	return at, first, end, found
}

// Restore writes a snapshot at an address.
func (s *State) Restore(address symbolic.Value, snapshot Snapshot) error {
	bytes := Range{address, snapshot.size}
	if err := s.checkMember(Need{bytes, Full}); err != nil {
		return err
	}
	at, first, end, plain := s.fixedRun(address, snapshot.size)
	if !plain {
		return s.replace(bytes, snapshot.segments)
	}
	for _, g := range at.region.Fixed[first:end] {
		if err := at.region.checkWritable(g.Permission, bytes); err != nil {
			return err
		}
	}
	own := s.writable(at.region)
	before, after := own.Fixed[first], own.Fixed[end-1]
	parts := s.cutter().AppendClipped(make([]segment.Segment, 0, len(snapshot.segments)+2), before, before.From.Offset, at.offset.Offset)
	for _, g := range snapshot.segments {
		if g.From, g.To, g.Permission = g.From.Plus(at.offset), g.To.Plus(at.offset), Full; !g.IsFixed() {
			own.Insert(g)
		} else if g.From.Offset < g.To.Offset {
			parts = append(parts, g)
		}
	}
	own.Fixed = slices.Replace(own.Fixed, first, end, s.cutter().AppendClipped(parts, after, at.offset.Offset+snapshot.size.Offset, after.To.Offset)...)
	return nil
}

// Holding returns the bytes of a scalar.
func Holding(scalar ctype.Scalar, value symbolic.Value) Snapshot {
	cell := segment.CellAt(symbolic.Value{}, scalar, value)
	return Snapshot{cell.To, []segment.Segment{cell}}
}

// Untyped returns a snapshot that gives no effective type to the memory that it is written to.
func (s Snapshot) Untyped() Snapshot {
	s.segments = slices.Clone(s.segments)
	for i := range s.segments {
		s.segments[i].Effective = nil
	}
	return s
}

// Scrambled returns a snapshot with any values where this one has some, outside some steady spans.
func (s *State) Scrambled(bytes Snapshot, steady []ctype.Span) Snapshot {
	return Snapshot{bytes.size, s.cutter().Scrambled(bytes.segments, steady)}
}

// WithoutPadding returns a snapshot of a struct with any values in its gaps, where it has some.
func (s *State) WithoutPadding(bytes Snapshot, gaps []ctype.Span) Snapshot {
	return Snapshot{bytes.size, s.cutter().Blanked(bytes.segments, gaps)}
}

// Filled returns size untyped bytes.
func Filled(content Content, size symbolic.Value) Snapshot {
	return Snapshot{size, []segment.Segment{{To: size, Content: content}}}
}

// Arbitrary returns the size bytes of any object of a type, which may be nil.
func Arbitrary(typ *ctype.Type, size symbolic.Value) Snapshot {
	return Snapshot{size, []segment.Segment{segment.Arbitrary(typ, size)}}
}

// Repeated returns size chars that all have one value.
func Repeated(char, size symbolic.Value) Snapshot {
	if char.Same(symbolic.Value{}) {
		return Filled(Zeros, size)
	}
	if !size.IsConstant() || size.Offset > maxRepeated {
		items := symbolic.Value{Base: term.Replicate(size.Term(), char.Term())}
		return Snapshot{size, []segment.Segment{{To: size, Content: segment.Sequence, Scalar: ctype.Int8, Value: items}}}
	}
	cells := make([]segment.Segment, size.Offset)
	for i := range cells {
		cells[i] = segment.CellAt(symbolic.Constant(int64(i)), ctype.Int8, char)
	}
	return Snapshot{size, cells}
}

// IsInitialized reports whether a snapshot of a struct has values for some of its bytes, but for bits that no field has.
func (s *State) IsInitialized(bytes Snapshot, typ *ctype.Type, span ctype.Span) bool {
	return !slices.ContainsFunc(bytes.segments, func(g segment.Segment) bool {
		switch {
		case !g.MayBeUnset() || g.IsFixed() && (span.Offset+span.Size <= g.From.Offset || g.To.Offset <= span.Offset):
			return false
		case g.Content == segment.OneScalar && g.IsFixed() && typ != nil:
			return !s.Glance(declared.IsFilled(typ, g.From.Offset, bytewise.Partial{Value: g.Value}, s.Target()))
		}
		return true
	})
}

// MayBePadding reports whether a byte lies in a short gap between values, or after the last.
func (s *State) MayBePadding(address symbolic.Value) bool {
	at, found := s.direct(address)
	return found && at.region.MayBePadding(at.offset)
}
