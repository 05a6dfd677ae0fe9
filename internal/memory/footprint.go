package memory

import (
	"slices"

	"floyd/internal/key"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A Footprint is the part of a state that code can reach from some values: the memory that they
// lead to, and the facts that bear on it. The rest is a frame, which such code leaves as it is.
type Footprint struct {
	// Key is the same for two footprints that differ only in the numbers of their variables.
	Key key.Key

	whole *State
	// variables are in the order that two footprints with one key correspond in.
	variables []*term.Term
}

// Footprint returns what is reachable from the terms of an encoder, which it goes on to use.
// It fails for a state with patterns, whose extent is not known, or with very many facts.
func (s *State) Footprint(e *key.Encoder) (*Footprint, bool) {
	if len(s.instances) > 0 {
		return nil, false
	}
	var inside []*region
	outside := map[term.ID]*region{}
	for _, r := range s.regions {
		// An equation could lead to these from any integer, and any code can reach a register.
		if r.storage == Borrowed || r.isDevices() || s.mentions(r.base) {
			inside = append(inside, r)
		} else {
			outside[r.base.ID()] = r
		}
	}
	seen, ok := s.visibleFrom(e, func(base *term.Term) *region { return outside[base.ID()] }, inside)
	if !ok {
		return nil, false
	}
	return &Footprint{Key: seen.sum(e), whole: s.Clone(), variables: seen.variables}, true
}

// IsFeasibleIn reports whether the whole state's facts have a model. Otherwise those
// of the frame could have proved anything about the footprint.
func (f *Footprint) IsFeasibleIn(world *World) bool {
	return f.whole.In(world).Prove(term.False).Status == prover.Refuted
}

// A Change is what one path did to a footprint. Its lists' nodes are not linked.
type Change struct {
	written []*region
	dropped []*term.Term
	freed   []tombstone
	growth  symbolic.Growth
}

// unchangedSchema keeps what a Change cannot tell of, which must therefore stay as it is.
var unchangedSchema = exactSchema.With(
	key.Omit[State]("a Change holds the difference", "Condition", "regions", "freed"),
)

// ChangeTo returns how a later state of a path differs from the footprint's.
// It fails if the frame has changed, or if the change depends on the frame.
func (f *Footprint) ChangeTo(after *State) (*Change, bool) {
	before := f.whole
	growth, hasGrown := after.GrowthSince(before.Condition)
	if !hasGrown || key.Of(unchangedSchema, after) != key.Of(unchangedSchema, before) {
		return nil, false
	}
	after = after.Clone() // so that no region of the change is written again
	change := &Change{growth: growth}
	for _, r := range after.regions {
		if r != before.region(r.base) {
			change.written = append(change.written, r)
		}
	}
	for _, r := range before.regions {
		if after.region(r.base) == nil {
			change.dropped = append(change.dropped, r.base)
		}
	}
	for dead := after.freed; dead != nil && dead != before.freed; dead = dead.next {
		change.freed = append(change.freed, *dead)
		change.freed[len(change.freed)-1].next = nil
	}
	return change, IsWithin(f, change)
}

// IsWithin reports whether a value mentions no variable of a footprint's frame.
func IsWithin[T any](f *Footprint, value T) bool {
	isInside := true
	key.EachTerm(value, func(t *term.Term) {
		term.EachVar(t, func(variable *term.Term) {
			_, isOwn := slices.BinarySearchFunc(f.variables, variable, compareVariables)
			isInside = isInside && (isOwn || symbolic.IsConstantName(variable) || variable.Serial() > f.whole.Serial())
		})
	})
	return isInside
}

// A Renaming carries changes over from one footprint to another with the same key.
type Renaming struct{ from, to *Footprint }

// RenamingTo returns the renaming to a footprint with the same key.
func (f *Footprint) RenamingTo(other *Footprint) Renaming { return Renaming{f, other} }

// Term renames a term. Variables made since the footprint stay as fresh as they were.
func (r Renaming) Term(t *term.Term) *term.Term {
	return term.Substitute(t, func(variable *term.Term) *term.Term {
		if at, isOwn := slices.BinarySearchFunc(r.from.variables, variable, compareVariables); isOwn {
			return r.to.variables[at]
		}
		if shift := r.to.whole.Serial() - r.from.whole.Serial(); shift != 0 && variable.Serial() > r.from.whole.Serial() {
			return variable.WithSerial(variable.Serial() + shift)
		}
		return nil
	})
}

// Apply returns the state that a change leads to from the other footprint's.
func (r Renaming) Apply(change *Change) *State {
	s := r.to.whole.Clone()
	change = key.Rename(change, r.Term)
	s.Grow(change.growth)
	for _, base := range change.dropped {
		s.dropRegion(base)
	}
	for _, written := range change.written {
		if held := s.region(written.base); held != nil {
			written.site = held.site
		}
		written.owner = nil
		s.dropRegion(written.base)
		s.writable(written)
	}
	for _, dead := range slices.Backward(change.freed) {
		s.noteFreed(dead.base, dead.site)
		dead.next, dead.count, s.freed = s.freed.next, s.freed.count, &dead
	}
	return s
}
