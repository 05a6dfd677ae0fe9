package memory

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// exactSchema keeps all of a state, down to what only messages and new names depend on.
var exactSchema = key.NewSchema(ctype.LayoutRules...).With(symbolic.ExactRules()...).With(
	key.Omit[State]("it holds the prover and the options, which are in every key, and what it has worked out from them", "world"),
	key.Omit[State]("they say only what must be copied before a write", "owner", "sharedList"),
	key.Omit[region]("it says only what must be copied before a write", "owner"),
	key.Reduce("its Key covers what it means", func(e *key.Encoder, pattern *logic.Pattern) { e.Key(pattern.Key) }),
	key.Reduce("only a leak points to it, and variables do not leak", func(e *key.Encoder, r *region) {
		if !r.isVariable() {
			key.Add(e, key.Whole, &r.site)
		}
	}, "site"),
)

// visibleSchema is for a state that stands for all those that look the same to some code.
var visibleSchema = exactSchema.With(symbolic.VisibleRules()...).With(
	key.Omit[region]("only a finding points to it, and what has a finding is run from the state itself", "site"),
	key.Omit[diag.Site]("only a finding points to it, and what has a finding is run from the state itself"),
	key.Omit[tombstone]("it is the length of the list", "count"),
)

// AddTo adds all of the state to a key.
func (s *State) AddTo(e *key.Encoder) { key.Add(e, exactSchema, s) }

// AddTo adds the frame to a key, in an order that renumbering its variables does not change.
func (f *Frame) AddTo(e *key.Encoder) {
	ordered := *f
	ordered.regions = inOrderOfAge(f.regions)
	key.Add(e, visibleSchema, &ordered)
}

func inOrderOfAge(regions []*region) []*region {
	return slices.SortedFunc(slices.Values(regions), func(left, right *region) int {
		return cmp.Or(compareVariables(left.base, right.base), term.Compare(left.base, right.base))
	})
}

func compareVariables(left, right *term.Term) int {
	return cmp.Or(cmp.Compare(left.Serial(), right.Serial()), cmp.Compare(left.Name(), right.Name()))
}

// KeyUpToRenaming identifies what an encoder holds together with the state, whatever the numbers of their
// variables. Of the facts it takes those that bear on the terms, and says whether they are all.
// It fails if there are too many.
func (s *State) KeyUpToRenaming(e *key.Encoder) (sum key.Key, isWhole, ok bool) {
	seen, ok := s.visibleFrom(e, func(*term.Term) *region { return nil }, s.regions)
	if !ok {
		return sum, false, false
	}
	return seen.sum(e), len(seen.facts) == s.Facts().Len(), true
}

// A visiblePart is the part of a state that code can learn anything from.
type visiblePart struct {
	// state has lost its facts, and what is about other variables.
	state State
	facts []*term.Term
	// variables are in the order that two parts with one key correspond in.
	variables []*term.Term
}

// visibleFrom gathers what the encoder's terms and some regions lead to, through memory and through facts.
// RegionAt gives any other region that a variable is the base of.
func (s *State) visibleFrom(e *key.Encoder, regionAt func(*term.Term) *region, regions []*region) (*visiblePart, bool) {
	part := &visiblePart{state: *s}
	view := &part.state
	view.regions, view.Condition, view.freed = slices.Clip(regions), symbolic.Condition{}, nil
	var pending key.Encoder
	key.Add(pending.Terms(e.Held()...), visibleSchema, view)
	seen := map[term.ID]bool{}
	isSeen := func(t *term.Term) (mentions bool) {
		term.EachVar(t, func(variable *term.Term) { mentions = mentions || seen[variable.ID()] })
		return mentions
	}
	for round := 0; ; round++ {
		known := len(part.variables)
		for i := 0; i < len(pending.Held()); i++ { //nolint:intrange // Adding a region adds terms.
			term.EachVar(pending.Held()[i], func(variable *term.Term) {
				if seen[variable.ID()] {
					return
				}
				seen[variable.ID()], part.variables = true, append(part.variables, variable)
				if r := regionAt(variable); r != nil {
					view.regions = append(view.regions, r)
					key.Add(&pending, visibleSchema, r)
				}
			})
		}
		if round > 0 && known == len(part.variables) {
			break
		}
		var complete bool
		if part.facts, complete = s.Bearing(part.variables...); !complete {
			return nil, false
		}
		view.Condition, view.freed = s.About(isSeen), s.freed.about(isSeen)
		pending.Reset()
		key.Add(pending.Terms(part.facts...), visibleSchema, &State{Condition: view.Condition, freed: view.freed})
	}
	view.regions = inOrderOfAge(view.regions)
	slices.SortFunc(part.variables, compareVariables)
	return part, true
}

// about copies the tombstones of the addresses that are wanted.
func (t *tombstone) about(isWanted func(*term.Term) bool) (kept *tombstone) {
	for end := &kept; t != nil; t = t.next {
		if isWanted(t.base) {
			*end = new(*t)
			end = &(*end).next
			*end = nil
		}
	}
	return kept
}

// sum adds the part to an encoder, and returns their key with the variables numbered from 1.
func (v *visiblePart) sum(e *key.Encoder) key.Key {
	key.Add(e, visibleSchema, &v.state)
	// Serial 0 is that of open variables, which keep it.
	serials := []int{0}
	for _, variable := range v.variables {
		if serial := variable.Serial(); serial > serials[len(serials)-1] {
			serials = append(serials, serial)
		}
	}
	renumber := func(terms []*term.Term) {
		for i, t := range terms {
			terms[i] = term.Substitute(t, func(variable *term.Term) *term.Term {
				if rank, found := slices.BinarySearch(serials, variable.Serial()); found && rank != variable.Serial() {
					return variable.WithSerial(rank)
				}
				return nil
			})
		}
	}
	facts := slices.Clone(v.facts)
	renumber(e.Held())
	renumber(facts)
	slices.SortFunc(facts, term.Compare)
	return e.Terms(facts...).Sum()
}

// Size measures the work of making a key of the state's memory.
func (s *State) Size() int {
	size := len(s.regions) + len(s.instances)
	for _, r := range s.regions {
		size += len(r.Fixed) + len(r.Floating)
	}
	return size
}
