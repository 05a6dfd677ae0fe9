package memory

import (
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
)

// A Permission says what a path may do with memory that it owns, and what an operation needs to.
// Objects, bytes, rights to free and instances each have one,
// and what holds of a part of an object is the greater of its own and the object's.
//
// Between Full and ReadOnly lie those of a loop's Frame: read-only until the loop at that depth is left.
type Permission = segment.Permission

const (
	// Full memory may be read, written, freed and handed over.
	Full = segment.Full
	// ReadOnly memory never changes. It is not handed over, and a whole object that has it may overlap others.
	ReadOnly = segment.ReadOnly
)

// whileInLoop is the permission of the memory that a loop's invariant does not mention. Depth counts from 1.
func whileInLoop(depth uint8) Permission { return Permission(depth) }

func (r *region) isConstant() bool { return r.permission == ReadOnly }

// allowsWrite reports whether a part of the region, which has a permission of its own, may change.
func (r *region) allowsWrite(part Permission) bool { return max(r.permission, part) == Full }

// checkWritable returns a fault unless allowsWrite holds.
func (r *region) checkWritable(part Permission, bytes Range) error {
	if r.allowsWrite(part) {
		return nil
	}
	return Violation{Kind: NotWritable, Need: Need{bytes, Full}, Object: r.identity(), Held: max(r.permission, part)}.fault()
}

// Permit sets the permission of a variable's object. A const one is ReadOnly once it has its value,
// and Full again when a jump leads back to its declaration.
func (s *State) Permit(object symbolic.Value, permission Permission) {
	if r := s.region(object.Base); r.permission != permission {
		s.writable(r).permission = permission
	}
}

// IsConstant reports whether an address is plainly in an object that is ReadOnly, such as a string literal.
func (s *State) IsConstant(address symbolic.Value) bool {
	at, found := s.direct(address)
	return found && at.region.isConstant()
}
