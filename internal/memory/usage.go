package memory

import (
	"floyd/internal/memory/usage"
	"floyd/internal/symbolic"
)

// A Usage sums up the memory that some code has read and written.
type Usage = usage.Sum

// NewUsage starts the usage of code that runs from this state on.
func (s *State) NewUsage() *Usage { return usage.Since(s.Serial()) }

// NoteUse adds an access to a usage. A size of 0 stands for all of the object.
func (s *State) NoteUse(u *Usage, address symbolic.Value, size int64, isWrite bool) {
	if at, found := s.direct(address); found {
		u.Note(at.region.base, at.offset, size, isWrite)
	} else if address.Base != nil {
		u.Note(address.Base, symbolic.Constant(address.Offset), size, isWrite)
	}
}
