package memory

import (
	"floyd/internal/memory/declared"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// IsVolatile reports whether size bytes reach into a volatile part of a global, whatever the type of the pointer.
func (s *State) IsVolatile(address, size symbolic.Value) bool {
	if !s.hasVolatile {
		return false
	}
	at, found := s.direct(address)
	if !found || at.region.storage != Static || at.region.declared == nil {
		return false
	}
	return !s.Glance(term.Not(declared.ReachesVolatile(at.region.declared, at.offset, size)))
}
