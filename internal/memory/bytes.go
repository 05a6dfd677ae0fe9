package memory

import (
	"math/big"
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
	segments, plain := s.fixedRun(address, size)
	if plain {
		return Snapshot{size, segments}, nil
	}
	pieces, err := s.Clone().take(need, ByProof)
	for _, p := range pieces {
		p.from, p.to = p.start, p.start.Plus(p.to.Minus(p.from))
		segments = append(segments, p.segment)
	}
	return Snapshot{size, segments}, err
}

// fixedRun returns the segments, moved to offset 0, when whole fixed ones are just these bytes.
// It spares concrete runs a clone of the state.
func (s *State) fixedRun(address, size symbolic.Value) ([]segment, bool) {
	at, found := s.direct(address)
	if !found || !size.IsConstant() {
		return nil, false
	}
	index, held := at.region.fixedAt(at.offset)
	if !held {
		return nil, false
	}
	var run []segment
	for done := int64(0); done < size.Offset; index++ {
		if index == len(at.region.fixed) || at.region.fixed[index].from.Offset != at.offset.Offset+done {
			return nil, false
		}
		g := at.region.fixed[index]
		g.from, g.to = symbolic.Constant(done), g.to.Minus(at.offset)
		run, done = append(run, g), g.to.Offset
		if done > size.Offset {
			return nil, false
		}
	}
	return run, true
}

// Restore writes a snapshot at an address.
func (s *State) Restore(address symbolic.Value, snapshot Snapshot) error {
	bytes := Range{address, snapshot.size}
	if err := s.checkMember(Need{bytes, Full}); err != nil {
		return err
	}
	old, plain := s.fixedRun(address, snapshot.size)
	if !plain {
		return s.replace(bytes, snapshot.segments)
	}
	at, _ := s.direct(address)
	for _, g := range old {
		if err := at.region.checkWritable(g.permission, bytes); err != nil {
			return err
		}
	}
	own := s.writable(at.region)
	first := own.firstEndingAfter(at.offset.Offset)
	own.fixed = append(own.fixed[:first], own.fixed[first+len(old):]...)
	for _, g := range snapshot.segments {
		g.from, g.to, g.permission = g.from.Plus(at.offset), g.to.Plus(at.offset), Full
		own.insert(g)
	}
	return nil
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

// assemble returns the integer that constant chars make up, least significant first.
func assemble(pieces []piece) (symbolic.Value, bool) {
	total := new(big.Int)
	for _, p := range pieces {
		switch {
		case p.content == Zeros || p.content == oneScalar && p.value.Same(symbolic.Value{}):
		case p.content == oneScalar && p.scalar.Size() == 1 && p.scalar != ctype.PartialByte && p.value.IsConstant() && p.start.IsConstant():
			total.Or(total, new(big.Int).Lsh(big.NewInt(p.value.Offset&0xff), uint(8*p.start.Offset)))
		default:
			return symbolic.Value{}, false
		}
	}
	return symbolic.ValueOf(term.BigInt(total)), true
}

// IsInitialized reports whether the snapshot has values for size bytes at an offset.
func (s Snapshot) IsInitialized(offset, size int64) bool {
	return !slices.ContainsFunc(s.segments, func(g segment) bool {
		return g.mayBeUnset() && (!g.isFixed() || g.from.Offset < offset+size && offset < g.to.Offset)
	})
}
