package heap

import (
	"cmp"
	"slices"
	"strings"

	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Footprint is the part of a state that code can reach from some values: the memory that they
// lead to, and the facts that bear on it. The rest is a frame, which such code leaves as it is.
type Footprint struct {
	// Key is the same for two footprints that differ only in the numbers of their variables.
	Key Key

	whole *State
	// variables are in the order that two footprints with one key correspond in.
	variables []*term.Term
	regions   []*region
}

// Footprint returns what is reachable from the terms of a spelling, which it goes on to use.
// It fails for a state with patterns, whose extent is not known, or with very many facts.
func (s *State) Footprint(w *Spelling) (*Footprint, bool) {
	if len(s.instances) > 0 {
		return nil, false
	}
	f := &Footprint{whole: s.Clone()}
	if !f.spread(w.terms) {
		return nil, false
	}
	slices.SortFunc(f.variables, compareVariables)
	slices.SortFunc(f.regions, func(left, right *region) int {
		return cmp.Or(compareVariables(left.base, right.base), term.Compare(left.base, right.base))
	})
	w.memory(f.regions, nil)
	freed := map[term.ID]bool{}
	for dead := s.freed; dead != nil; dead = dead.next {
		freed[dead.base.ID()] = true
	}
	for _, variable := range f.variables {
		w.Terms(variable)
		w.Flags(s.IsPointer(variable), freed[variable.ID()])
	}
	var ok bool
	f.Key, _, ok = w.KeyUpToRenaming(s)
	return f, ok
}

func compareVariables(left, right *term.Term) int {
	return cmp.Or(cmp.Compare(left.Serial(), right.Serial()), cmp.Compare(left.Name(), right.Name()))
}

// spread gathers the variables and regions that the roots lead to, through memory and through facts.
func (f *Footprint) spread(roots []*term.Term) bool {
	s := f.whole
	var pending Spelling
	pending.Terms(roots...)
	add := func(r *region) {
		f.regions = append(f.regions, r)
		pending.memory([]*region{r}, nil)
	}
	// An equation could lead to these from any integer.
	outside := map[term.ID]*region{}
	for _, r := range s.regions {
		if r.storage == Borrowed || s.mentions(r.base) {
			add(r)
		} else {
			outside[r.base.ID()] = r
		}
	}
	seen := map[term.ID]bool{}
	for round := 0; ; round++ {
		known := len(f.variables)
		for i := 0; i < len(pending.terms); i++ { //nolint:intrange // Adding a region adds terms.
			term.EachVar(pending.terms[i], func(variable *term.Term) {
				if seen[variable.ID()] {
					return
				}
				seen[variable.ID()], f.variables = true, append(f.variables, variable)
				if r := outside[variable.ID()]; r != nil {
					add(r)
				}
			})
		}
		if round > 0 && known == len(f.variables) {
			return true
		}
		facts, complete := s.world.prover.Bearing(s.facts, f.variables)
		if !complete {
			return false
		}
		pending.Reset()
		pending.Terms(facts...)
	}
}

// IsFeasibleIn reports whether the whole state's facts have a model. Otherwise those
// of the frame could have proved anything about the footprint.
func (f *Footprint) IsFeasibleIn(world *World) bool {
	return f.whole.In(world).Prove(term.False).Status == prover.Refuted
}

// A Change is what one path did to a footprint.
type Change struct {
	written  []*region
	dropped  []*term.Term
	facts    []*term.Term
	freed    []*tombstone
	pointers []*term.Term
	serials  int
}

// ChangeTo returns how a later state of a path differs from the footprint's. It fails if the frame
// has changed, or if the change or the terms that go with it depend on the frame.
func (f *Footprint) ChangeTo(after *State, terms []*term.Term) (*Change, bool) {
	before := f.whole
	if len(after.instances) > 0 || prover.Common(before.facts, after.facts).Len() < before.facts.Len() {
		return nil, false
	}
	after = after.Clone() // so that no region of the change is written again
	change := &Change{facts: after.facts.Since(before.facts), serials: after.serial - before.serial}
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
		change.freed = append(change.freed, dead)
	}
	for name := after.pointers; name.size() > before.pointers.size(); name = name.next {
		change.pointers = append(change.pointers, name.variable)
	}
	return change, f.holds(change, terms)
}

func (f *Footprint) holds(change *Change, terms []*term.Term) bool {
	var all Spelling
	all.Terms(slices.Concat(terms, change.dropped, change.facts, change.pointers)...)
	all.memory(change.written, nil)
	for _, dead := range change.freed {
		all.Terms(dead.base)
	}
	isInside := true
	for _, t := range all.terms {
		term.EachVar(t, func(variable *term.Term) {
			_, isOwn := slices.BinarySearchFunc(f.variables, variable, compareVariables)
			isInside = isInside && (isOwn || isConstantName(variable) || variable.Serial() > f.whole.serial)
		})
	}
	return isInside
}

// isConstantName reports whether a variable stands for the same thing in every state.
func isConstantName(variable *term.Term) bool {
	return isNowhere(variable) || strings.HasPrefix(variable.Name(), literalPrefix)
}

// A Renaming carries changes over from one footprint to another with the same key.
type Renaming struct{ from, to *Footprint }

// RenamingTo returns the renaming to a footprint with the same key.
func (f *Footprint) RenamingTo(other *Footprint) Renaming { return Renaming{f, other} }

// Term renames a term, which may be nil. Variables made since the footprint stay as fresh as they were.
func (r Renaming) Term(t *term.Term) *term.Term {
	if t == nil {
		return nil
	}
	return term.Substitute(t, func(variable *term.Term) *term.Term {
		if at, isOwn := slices.BinarySearchFunc(r.from.variables, variable, compareVariables); isOwn {
			return r.to.variables[at]
		}
		if shift := r.to.whole.serial - r.from.whole.serial; shift != 0 && variable.Serial() > r.from.whole.serial {
			return term.Var(variable.Name(), variable.Serial()+shift, variable.Sort())
		}
		return nil
	})
}

// Value renames a value.
func (r Renaming) Value(value Value) Value {
	value.Base = r.Term(value.Base)
	return value
}

// Apply returns the state that a change leads to from the other footprint's.
func (r Renaming) Apply(change *Change) *State {
	s := r.to.whole.Clone()
	s.serial += change.serials
	for _, base := range change.dropped {
		s.dropRegion(r.Term(base))
	}
	for _, written := range change.written {
		renamed := r.region(written)
		if held := s.region(renamed.base); held != nil {
			renamed.site = held.site
		}
		s.dropRegion(renamed.base)
		s.writable(renamed)
	}
	for _, fact := range change.facts {
		s.Assume(r.Term(fact))
	}
	for _, dead := range slices.Backward(change.freed) {
		s.bury(r.Term(dead.base), dead.site)
	}
	for _, variable := range slices.Backward(change.pointers) {
		s.notePointer(Value{Base: r.Term(variable)})
	}
	return s
}

func (r Renaming) region(original *region) *region {
	renamed := *original
	renamed.base, renamed.size, renamed.owner = r.Term(original.base), r.Value(original.size), nil
	renamed.fixed, renamed.floating, renamed.blocks = slices.Clone(original.fixed), slices.Clone(original.floating), slices.Clone(original.blocks)
	for _, segments := range [...][]segment{renamed.fixed, renamed.floating} {
		for i := range segments {
			g := &segments[i]
			g.from, g.to, g.value = r.Value(g.from), r.Value(g.to), r.Value(g.value)
		}
	}
	for i := range renamed.blocks {
		right := &renamed.blocks[i]
		right.at, right.size = r.Value(right.at), r.Value(right.size)
	}
	return &renamed
}
