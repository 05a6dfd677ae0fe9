package heap

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/zeebo/xxh3"

	"floyd/internal/diag"
	"floyd/internal/prover"
	"floyd/internal/term"
)

// A Spelling writes down a state, or the code that runs on it, to make a key for reuse.
// Terms are kept apart from the rest, so that their variables can be renamed.
type Spelling struct {
	bytes []byte
	terms []*term.Term
}

// A Key identifies what was spelled.
type Key = [16]byte

// Reset empties the spelling and keeps its memory.
func (w *Spelling) Reset() { w.bytes, w.terms = w.bytes[:0], w.terms[:0] }

// Numbers adds integers.
func (w *Spelling) Numbers(numbers ...int64) {
	for _, number := range numbers {
		w.bytes = binary.AppendVarint(w.bytes, number)
	}
}

// Flags adds truth values.
func (w *Spelling) Flags(flags ...bool) {
	for _, flag := range flags {
		if w.bytes = append(w.bytes, 0); flag {
			w.bytes[len(w.bytes)-1] = 1
		}
	}
}

// Text adds a string.
func (w *Spelling) Text(text string) {
	w.Numbers(int64(len(text)))
	w.bytes = append(w.bytes, text...)
}

// Terms adds terms, any of which may be nil.
func (w *Spelling) Terms(terms ...*term.Term) {
	w.Numbers(int64(len(terms)))
	for _, t := range terms {
		if w.Flags(t != nil); t != nil {
			w.terms = append(w.terms, t)
		}
	}
}

// Value adds a value.
func (w *Spelling) Value(value Value) {
	if w.Flags(value.Base != nil); value.Base != nil {
		w.terms = append(w.terms, value.Base)
	}
	w.Numbers(value.Offset)
}

// Bindings adds variables and their values.
func (w *Spelling) Bindings(bindings *Bindings) {
	for ; bindings != nil; bindings = bindings.next {
		w.Terms(bindings.variable, bindings.value)
	}
	w.Terms()
}

// Key identifies the spelling as it stands.
func (w *Spelling) Key() Key {
	for _, t := range w.terms {
		w.bytes = t.ID().Append(w.bytes)
	}
	return xxh3.Hash128(w.bytes).Bytes()
}

// KeyUpToRenaming identifies the spelling together with the facts of a path that bear on its terms,
// whatever the numbers of their variables. It also says whether those are all the path's facts.
// It fails if there are too many.
func (w *Spelling) KeyUpToRenaming(s *State) (key Key, isWhole, ok bool) {
	facts, ok := s.world.prover.Bearing(s.facts, w.terms)
	if !ok {
		return key, false, false
	}
	var serials []int
	for _, t := range slices.Concat(w.terms, facts) {
		term.EachVar(t, func(variable *term.Term) { serials = append(serials, variable.Serial()) })
	}
	slices.Sort(serials)
	serials = slices.Compact(serials)
	rename := func(t *term.Term) *term.Term {
		return term.Substitute(t, func(variable *term.Term) *term.Term {
			if rank, _ := slices.BinarySearch(serials, variable.Serial()); variable.Serial() != 0 && rank+1 != variable.Serial() {
				return term.Var(variable.Name(), rank+1, variable.Sort())
			}
			return nil
		})
	}
	for i, t := range w.terms {
		w.terms[i] = rename(t)
	}
	for i, fact := range facts {
		facts[i] = rename(fact)
	}
	slices.SortFunc(facts, term.Compare)
	w.Terms(facts...)
	return w.Key(), len(facts) == s.facts.Len(), true
}

// IsFeasible reports whether the prover finds the path's facts to have a model.
func (s *State) IsFeasible() bool {
	return s.world.prover.Prove(s.world.ctx, s.facts, term.False).Status == prover.Refuted
}

// Size measures the work of spelling the state's memory.
func (s *State) Size() int {
	size := len(s.regions) + len(s.instances)
	for _, r := range s.regions {
		size += len(r.fixed) + len(r.floating)
	}
	return size
}

// Memory adds the memory of a state.
func (w *Spelling) Memory(s *State) { w.Frame(&Frame{s.regions, s.instances}) }

// Frame adds the memory of a frame, in an order that renumbering its variables does not change.
func (w *Spelling) Frame(frame *Frame) {
	regions := slices.Clone(frame.regions)
	slices.SortStableFunc(regions, func(left, right *region) int { return cmp.Compare(left.base.Serial(), right.base.Serial()) })
	w.memory(regions, frame.instances)
}

func (w *Spelling) memory(regions []*region, instances []*instance) {
	w.Numbers(int64(len(regions)), int64(len(instances)))
	for _, r := range regions {
		w.Value(Value{Base: r.base})
		w.Value(r.size)
		w.Flags(r.readOnly)
		w.Numbers(int64(r.storage), int64(len(r.fixed)), int64(len(r.floating)), int64(len(r.blocks)))
		for _, segments := range [...][]segment{r.fixed, r.floating} {
			for _, g := range segments {
				w.Value(g.from)
				w.Value(g.to)
				w.Value(g.value)
				w.bytes = append(w.bytes, byte(g.content), byte(g.scalar), g.frozen)
			}
		}
		for _, right := range r.blocks {
			w.Value(right.at)
			w.Value(right.size)
			w.bytes = append(w.bytes, right.frozen)
		}
	}
	for _, held := range instances {
		w.Text(held.pattern.Key)
		w.Terms(held.values...)
		w.Bindings(held.opened)
		w.bytes = append(w.bytes, held.frozen)
	}
}

// State adds all of a state, down to what only messages and new names depend on.
func (w *Spelling) State(s *State) {
	w.memory(s.regions, s.instances)
	w.bytes = s.facts.ID().Append(w.bytes)
	w.Numbers(int64(s.serial))
	for _, r := range s.regions {
		if r.storage == Allocated {
			w.Site(r.site)
		}
	}
	for known := s.equations; known != nil; known = known.next {
		w.Terms(known.zero)
	}
	w.Terms()
	for name := s.pointers; name != nil; name = name.next {
		w.Terms(name.variable)
	}
	w.Terms()
	for dead := s.freed; dead != nil; dead = dead.next {
		w.Terms(dead.base)
		w.Site(dead.site)
	}
	w.Terms()
}

// Site adds a place in the source.
func (w *Spelling) Site(site diag.Site) {
	w.Numbers(int64(site.Token))
	if w.Flags(site.Fragment != nil); site.Fragment != nil {
		w.Text(site.Fragment.Unit)
		w.Text(site.Fragment.Name)
	}
}
