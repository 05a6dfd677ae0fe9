package memory

import (
	"floyd/internal/ctype"
	"floyd/internal/memory/declared"
	"floyd/internal/memory/segment"
)

// Not every byte is a _Bool. So unknown bytes are taken for one only if they stand for an object that has one,
// and whoever lets them stand for an object shows that its own are valid.

// CheckBooleans returns a fault unless Arbitrary may stand for a snapshot of an object of a type, which may be nil.
func (s *State) CheckBooleans(typ *ctype.Type, bytes Snapshot) error {
	if typ == nil || !typ.HasBoolean() {
		return nil
	}
	return s.require(declared.BooleansAreValid(typ, bytes.segments, s.cutter()), Violation{Kind: NotBoolean})
}

// forget takes the values from an object of a type. A _Bool of a union may come to hold anything, since the other members lie over it.
func (s *State) forget(r *region, typ *ctype.Type) {
	if typ != nil && typ.HasBoolean() && (typ.HasOverlaidBoolean() || s.CheckBooleans(typ, Snapshot{segments: r.Segments()}) != nil) {
		typ = nil
	}
	s.writable(r).Forget(typ)
}

// checkForgotten returns a fault unless what a loop has forgotten may stand for the pieces that an iteration leaves.
func (s *State) checkForgotten(forgotten segment.Segment, pieces []piece) error {
	var left Snapshot
	for _, p := range pieces {
		p.From, p.To = forgotten.From.Plus(p.start), forgotten.From.Plus(p.start).Plus(p.To.Minus(p.From))
		left.segments = append(left.segments, p.Segment)
	}
	return s.CheckBooleans(forgotten.Booleans, left)
}
