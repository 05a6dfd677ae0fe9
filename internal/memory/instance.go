package memory

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Patterns is all that a state needs to know about the memory inside its instances.
type Patterns interface {
	// Opening returns the split that may lay bare the memory at an address, or nil.
	Opening(s *State, address symbolic.Value, how Effort) *Split
	// SureOpening returns a split with one case that lays bare any memory, or nil.
	SureOpening(s *State) *Split
	// DropEmpty removes the instances that can own nothing, and assumes what follows from that.
	DropEmpty(s *State)
	// Owned returns spans that are a part of an instance's memory, or are empty. They may overlap each other.
	Owned(held *Instance) []Span
	// Extent returns a span that lies in the object that an address is written from, provided that the condition holds.
	// That is nil if the instance tells nothing of the address.
	Extent(s *State, held *Instance, address symbolic.Value) (extent Span, condition *term.Term)
}

// An Instance is a pattern that is held folded. It is immutable once a state holds it.
type Instance struct {
	Pattern *logic.Pattern
	// Values are the arguments, then the contents.
	Values []*term.Term
	// Opened is set for a pattern with one case, whose facts are assumed at once. It binds that case's variables.
	Opened     *logic.Bindings
	Permission Permission
}

// Same reports whether two instances are written alike.
func (i *Instance) Same(other *Instance) bool {
	return i == other || i.Pattern.Key == other.Pattern.Key && i.Permission == other.Permission &&
		slices.EqualFunc(i.Values, other.Values, term.Same) && i.Opened.Same(other.Opened)
}

// Formals binds the pattern's formals to the instance's values.
func (i *Instance) Formals() *logic.Bindings { return i.Pattern.Bind(i.Values) }

// IsWrapper reports whether the pattern has only one case.
func (i *Instance) IsWrapper() bool { return i.Opened != nil }

// Instances returns those that the state holds. The list never changes.
func (s *State) Instances() []*Instance { return s.instances }

// AddInstance gives the state an instance, and assumes nothing of it.
func (s *State) AddInstance(added *Instance) {
	s.instances = append(slices.Clip(s.instances), added)
}

// RemoveInstance takes away an instance that the state holds.
func (s *State) RemoveInstance(removed *Instance) {
	at := slices.Index(s.instances, removed)
	s.instances = slices.Concat(s.instances[:at], s.instances[at+1:])
}

func (s *State) opening(address symbolic.Value, how Effort) *Split {
	if len(s.instances) == 0 {
		return nil
	}
	return s.world.patterns.Opening(s, address, how)
}

func (s *State) sureOpening() *Split {
	if len(s.instances) == 0 {
		return nil
	}
	return s.world.patterns.SureOpening(s)
}

func (s *State) dropEmpty() {
	if len(s.instances) > 0 {
		s.world.patterns.DropEmpty(s)
	}
}
