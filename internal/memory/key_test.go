package memory

import (
	"slices"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/key"
	"floyd/internal/key/keytest"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

func TestEveryFieldOfAStateIsInItsKeys(t *testing.T) {
	world, facts := newWorld(t, Settings{}, nil), (*prover.Facts)(nil).With(term.Lt(term.Int(0), keytest.Held))
	inWorld := func(s *State) {
		s.Condition = s.WithFacts(facts)
		s.world, s.Condition = world, s.DecidedBy(world.Decider)
	}
	t.Run("exact", func(t *testing.T) {
		keytest.Check(t, exactSchema, func(s *State) key.Key {
			e := key.New()
			s.AddTo(e)
			return e.Sum()
		})
	})
	t.Run("unchanged", func(t *testing.T) {
		keytest.Check(t, unchangedSchema, func(s *State) key.Key { return key.Of(unchangedSchema, s) })
	})
	t.Run("visible", func(t *testing.T) {
		keytest.Check(t, visibleSchema, func(s *State) key.Key {
			inWorld(s)
			sum, _, _ := s.KeyUpToRenaming(key.New())
			return sum
		})
	})
	t.Run("footprint", func(t *testing.T) {
		keytest.Check(t, visibleSchema.With(key.Omit[State]("a state with any has no footprint", "instances")), func(s *State) key.Key {
			inWorld(s)
			footprint, _ := s.Footprint(key.New().Terms(keytest.Held))
			return footprint.Key
		})
	})
	t.Run("frame", func(t *testing.T) {
		keytest.Check(t, visibleSchema, func(frame *Frame) key.Key {
			e := key.New()
			frame.AddTo(e)
			return e.Sum()
		})
	})
}

// No key holds the world, so each of its fields needs an argument.
func TestNoFieldOfTheWorldNeedsAKey(t *testing.T) {
	keytest.Check(t, key.NewSchema(
		key.Omit[World]("the options, the prover and the lemmas are in every key, and what runs out of time is not stored", "Decider", "settings"),
		key.Omit[World]("they follow from a name or a pattern", "literals", "patterns"),
		key.Omit[World]("only a concrete run has one, and nothing of that is reused", "layout"),
	), func(*World) key.Key { return key.Key{} })
}

func TestVisibleKeyHoldsWhatBearsOnTheTerms(t *testing.T) {
	world := newWorld(t, Settings{}, nil)
	keyAfter := func(skipped int, change func(s *State, seen, linked, unseen *term.Term)) key.Key {
		s := world.NewState()
		for range skipped {
			s.Fresh("skipped", term.IntSort)
		}
		seen, unseen, linked := s.Fresh("seen", term.IntSort), s.Fresh("unseen", term.IntSort), s.Fresh("linked", term.IntSort)
		s.Assume(term.Lt(seen, linked))
		change(s, seen, linked, unseen)
		sum, _, _ := s.KeyUpToRenaming(key.New().Terms(seen))
		return sum
	}
	plain := keyAfter(0, func(*State, *term.Term, *term.Term, *term.Term) {})
	for name, change := range map[string]func(*State, *term.Term){
		"a fact":    func(s *State, of *term.Term) { s.Assume(term.Lt(of, term.Int(9))) },
		"a free":    func(s *State, of *term.Term) { s.freed = &tombstone{base: of} },
		"a pointer": func(s *State, of *term.Term) { s.AssumeTyped(symbolic.Value{Base: of}, ctype.Address64) },
	} {
		if keyAfter(0, func(s *State, _, linked, _ *term.Term) { change(s, linked) }) == plain {
			t.Errorf("%s of a variable that a fact leads to is not in the key", name)
		}
		if keyAfter(7, func(s *State, _, _, unseen *term.Term) { change(s, unseen) }) != plain {
			t.Errorf("%s of an unrelated variable, or the numbering, is in the key", name)
		}
	}
}

func TestEveryTermOfAChangeIsRenamed(t *testing.T) {
	world, other := newWorld(t, Settings{}, nil), term.Var("other", 1, term.IntSort)
	footprintOf := func(variable *term.Term) *Footprint {
		s := world.NewState()
		s.Fresh("first", term.IntSort)
		made, _ := s.Footprint(key.New().Terms(variable))
		return made
	}
	change := keytest.Make[Change](visibleSchema, 0)
	grown := world.NewState()
	grown.Assume(term.Lt(term.Int(0), keytest.Held))
	grown.AssumeTyped(symbolic.Value{Base: keytest.Held}, ctype.Address64)
	change.growth, _ = grown.GrowthSince(symbolic.Condition{})
	after := footprintOf(keytest.Held).RenamingTo(footprintOf(other)).Apply(change)
	e := key.New().Terms(after.Facts().Since(nil)...)
	after.AddTo(e)
	if len(after.regions) != 1 || slices.ContainsFunc(e.Held(), func(held *term.Term) bool { return !term.Contains(held, other) }) {
		t.Errorf("the state holds %v", e.Held())
	}
	if !IsWithin(footprintOf(keytest.Held), change) || IsWithin(footprintOf(other), change) {
		t.Error("a change is not told from one that depends on the frame")
	}
}
