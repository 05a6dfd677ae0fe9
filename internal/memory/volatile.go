package memory

import (
	"slices"

	"floyd/internal/memory/declared"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// IsVolatile reports whether size bytes may reach into volatile memory, whatever the type of the pointer.
func (s *State) IsVolatile(address, size symbolic.Value) bool {
	if !s.hasVolatile {
		return false
	}
	at, found := s.direct(address)
	if !found {
		return false
	}
	var reaches []*term.Term
	if at.region.declared != nil {
		reaches = append(reaches, declared.ReachesVolatile(at.region.declared, at.offset, size))
	}
	for _, span := range at.region.volatile {
		reaches = append(reaches, term.Not(apart(span, Span{at.offset, at.offset.Plus(size)})))
	}
	return len(reaches) > 0 && !s.Glance(term.Not(term.Or(reaches...)))
}

// NoteVolatile records that some borrowed bytes may be volatile, for as long as the task runs.
func (s *State) NoteVolatile(bytes Range) {
	if at, found := s.direct(bytes.Address); found && at.region.storage == Borrowed && at.region.declared == nil {
		own := s.writable(at.region)
		own.volatile, s.hasVolatile = append(slices.Clip(own.volatile), Span{at.offset, at.offset.Plus(bytes.Size)}), true
	}
}
