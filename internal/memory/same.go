package memory

import (
	"slices"

	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// HoldsTheSame reports whether two states have memory that is written alike, whatever they know of registers.
func (s *State) HoldsTheSame(other *State) bool {
	return s.freed == other.freed && slices.EqualFunc(s.instances, other.instances, (*Instance).Same) &&
		slices.EqualFunc(s.withoutDevices(), other.withoutDevices(), (*region).isSame)
}

// KnowsRegistersOf reports whether a state knows all that another does of the registers.
func (s *State) KnowsRegistersOf(other *State) bool {
	own, others := s.region(symbolic.DevicesBase()), other.region(symbolic.DevicesBase())
	isKnown := func(g segment.Segment) bool { return g.Content != Unknown }
	return others == nil || !slices.ContainsFunc(others.Segments(), isKnown) || own != nil && own.isSame(others)
}

func (s *State) withoutDevices() []*region {
	return slices.DeleteFunc(slices.Clone(s.regions), (*region).isDevices)
}

// isSame takes values for equal only if one is a copy of the other.
func (r *region) isSame(other *region) bool {
	return r == other || term.Same(r.base, other.base) && r.permission == other.permission && r.alignment == other.alignment &&
		slices.Equal(r.blocks, other.blocks) && slices.Equal(r.Fixed, other.Fixed) && slices.Equal(r.Floating, other.Floating)
}
