package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Snapshot is the content of some bytes, uninitialised parts included.
type Snapshot struct {
	size     symbolic.Value
	segments []segment
}

// Snapshot reads size bytes at an address.
func (s *State) Snapshot(address, size symbolic.Value) (Snapshot, error) {
	need := Need{Range{address, size}, ReadOnly}
	if err := s.checkMember(need); err != nil {
		return Snapshot{}, err
	}
	var segments []segment
	if at, first, end, plain := s.fixedRun(address, size); plain {
		segments = make([]segment, 0, end-first)
		for _, g := range at.region.fixed[first:end] {
			segments = s.appendClipped(segments, g, at.offset.Offset, at.offset.Offset+size.Offset)
		}
		for i := range segments {
			segments[i].from.Offset -= at.offset.Offset
			segments[i].to.Offset -= at.offset.Offset
		}
		return Snapshot{size, segments}, nil
	}
	scratch := s.Clone()
	pieces, err := scratch.take(need, ByProof)
	if err == nil { // Taking a scalar apart may have named its bytes.
		s.Condition = scratch.Condition
	}
	for _, p := range pieces {
		p.from, p.to = p.start, p.start.Plus(p.to.Minus(p.from))
		segments = append(segments, p.segment)
	}
	return Snapshot{size, segments}, err
}

// fixedRun finds the fixed segments that hold some bytes between them, from the first up to the end.
// It spares concrete runs a clone of the state.
func (s *State) fixedRun(address, size symbolic.Value) (at place, first, end int, found bool) {
	if at, found = s.direct(address); !found || !size.IsConstant() || size.Offset <= 0 {
		return at, 0, 0, false
	}
	fixed := at.region.fixed
	first, found = at.region.fixedAt(at.offset)
	for end = first + 1; found && fixed[end-1].to.Offset-at.offset.Offset < size.Offset; end++ {
		found = end < len(fixed) && fixed[end].from.Offset == fixed[end-1].to.Offset
	}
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
	for _, g := range at.region.fixed[first:end] {
		if err := at.region.checkWritable(g.permission, bytes); err != nil {
			return err
		}
	}
	own := s.writable(at.region)
	before, after := own.fixed[first], own.fixed[end-1]
	parts := s.appendClipped(make([]segment, 0, len(snapshot.segments)+2), before, before.from.Offset, at.offset.Offset)
	for _, g := range snapshot.segments {
		if g.from, g.to, g.permission = g.from.Plus(at.offset), g.to.Plus(at.offset), Full; !g.isFixed() {
			own.insert(g)
		} else if g.from.Offset < g.to.Offset {
			parts = append(parts, g)
		}
	}
	own.fixed = slices.Replace(own.fixed, first, end, s.appendClipped(parts, after, at.offset.Offset+snapshot.size.Offset, after.to.Offset)...)
	return nil
}

// Holding returns the bytes of a scalar.
func Holding(scalar ctype.Scalar, value symbolic.Value) Snapshot {
	cell := cellAt(symbolic.Value{}, scalar, value)
	return Snapshot{cell.to, []segment{cell}}
}

// Untyped returns a snapshot that gives no effective type to the memory that it is written to.
func (s Snapshot) Untyped() Snapshot {
	s.segments = slices.Clone(s.segments)
	for i := range s.segments {
		s.segments[i].effective = nil
	}
	return s
}

// Scrambled returns a snapshot with any values where this one has some.
func (s Snapshot) Scrambled() Snapshot {
	scrambled := Snapshot{size: s.size}
	for _, g := range s.segments {
		content := Unknown
		if g.mayBeUnset() {
			content = Uninitialized
		}
		scrambled.segments = append(scrambled.segments, segment{from: g.from, to: g.to, content: content})
	}
	return scrambled
}

// Filled returns size untyped bytes.
func Filled(content Content, size symbolic.Value) Snapshot {
	return Snapshot{size, []segment{{to: size, content: content}}}
}

// Repeated returns size chars that all have one value.
func Repeated(char, size symbolic.Value) Snapshot {
	if char.Same(symbolic.Value{}) {
		return Filled(Zeros, size)
	}
	if !size.IsConstant() || size.Offset > maxRepeated {
		items := symbolic.Value{Base: term.Replicate(size.Term(), char.Term())}
		return Snapshot{size, []segment{{to: size, content: sequence, scalar: ctype.Int8, value: items}}}
	}
	cells := make([]segment, size.Offset)
	for i := range cells {
		cells[i] = cellAt(symbolic.Constant(int64(i)), ctype.Int8, char)
	}
	return Snapshot{size, cells}
}

// IsInitialized reports whether the snapshot has values for size bytes at an offset.
func (s Snapshot) IsInitialized(offset, size int64) bool {
	return !slices.ContainsFunc(s.segments, func(g segment) bool {
		return g.mayBeUnset() && (!g.isFixed() || g.from.Offset < offset+size && offset < g.to.Offset)
	})
}
