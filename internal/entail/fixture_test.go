package entail

import (
	"errors"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

type terms = []*term.Term

func open(name string) *term.Term         { return term.Var(name, 0, term.IntSort) }
func openSequence(name string) *term.Term { return term.Var(name, 0, term.SeqOf(term.IntSort)) }
func items(all ...*term.Term) *term.Term  { return term.SeqOfItems(term.IntSort, all...) }
func plus(t *term.Term, n int64) *term.Term {
	return term.Add(t, term.Int(n))
}

func cell(address, content *term.Term) logic.Atom {
	return logic.Atom{Kind: logic.Cell, Text: "cell", Address: address, Scalar: ctype.Int64, Content: content}
}

func pointerCell(address, content *term.Term) logic.Atom {
	made := cell(address, content)
	made.Scalar = ctype.Address64
	return made
}

func array(address *term.Term, of ctype.Scalar, count, content *term.Term) logic.Atom {
	return logic.Atom{Kind: logic.Array, Text: "array", Address: address, Scalar: of, Count: count, Content: content}
}

func instance(pattern *logic.Pattern, values ...*term.Term) logic.Atom {
	made := pattern.Atom(values)
	made.Text = pattern.Name
	return made
}

func facts(formulas ...*term.Term) (made []logic.Fact) {
	for _, formula := range formulas {
		made = append(made, logic.Fact{Formula: formula, Text: "fact"})
	}
	return made
}

// node is an item and the pointer to the next.
func node(at, item, next *term.Term) []logic.Atom {
	return []logic.Atom{cell(at, item), pointerCell(plus(at, 8), next)}
}

func newPattern(name string, params terms, content *term.Term) *logic.Pattern {
	return &logic.Pattern{Name: name, Key: key.Of(key.Whole, name), Params: params, Contents: terms{content}}
}

// listPattern is list(p)(A) or, given an end, lseg(p, end)(A).
func listPattern(name string, end ...*term.Term) *logic.Pattern {
	p, item, next, all, rest := open("p"), open("item"), open("next"), openSequence("A"), openSequence("Rest")
	made := newPattern(name, append(terms{p}, end...), all)
	stop := append(end, term.Int(0))[0]
	made.Cases = []logic.Case{{Facts: facts(term.Eq(p, stop), term.Eq(all, items()))}, {
		Existential: terms{item, next, rest},
		Heap:        append(node(p, item, next), made.Atom(append(append(terms{next}, end...), rest))),
		Facts:       facts(term.Eq(all, term.Concat(items(item), rest))),
	}}
	return made
}

// foldPattern is name(p, n)(S): n cells from p on, where S is what step makes of the first and the S of the others.
func foldPattern(name string, step func(item, rest *term.Term) *term.Term) *logic.Pattern {
	p, n, item, total, rest := open("p"), open("n"), open("item"), open("S"), open("Rest")
	made := newPattern(name, terms{p, n}, total)
	made.Cases = []logic.Case{{Facts: facts(term.Eq(n, term.Int(0)), term.Eq(total, term.Int(0)))}, {
		Existential: terms{item, rest},
		Heap:        []logic.Atom{cell(p, item), made.Atom(terms{plus(p, 8), plus(n, -1), rest})},
		Facts:       facts(term.Gt(n, term.Int(0)), term.Eq(total, step(item, rest))),
	}}
	return made
}

type fixture struct {
	*memory.State
	t *testing.T
}

func newFixture(t *testing.T) fixture {
	pool := prover.NewPool(prover.Settings{Solver: "builtin"})
	t.Cleanup(pool.Close)
	return fixture{NewWorld(t.Context(), pool.Prover(nil), memory.Settings{}).NewState(), t}
}

func (f fixture) integer(name string) *term.Term  { return f.Fresh(name, term.IntSort) }
func (f fixture) sequence(name string) *term.Term { return f.Fresh(name, term.SeqOf(term.IntSort)) }
func (f fixture) hold(atoms ...logic.Atom)        { Produce(f.State, atoms, nil, nil) }

// exactly is the goal of some atoms and no other memory.
func exactly(atoms ...logic.Atom) Goal {
	return Goal{Code: diag.Postcondition, Subject: "the goal", Atoms: atoms, Leftover: diag.Leak}
}

// inEachCase runs an operation on a clone, with the splits that it asks for, and returns the first error.
func (f fixture) inEachCase(do func(fixture) error) error { return f.split(do, 6) }

func (f fixture) split(do func(fixture) error, depth int) error {
	each := fixture{f.Clone(), f.t}
	err := do(each)
	split, isSplit := errors.AsType[*memory.Split](err)
	if !isSplit || depth == 0 {
		return err
	}
	for _, next := range each.Cases(split) {
		if err := (fixture{next, f.t}).split(do, depth-1); err != nil && !next.Proves(term.False) {
			return err
		}
	}
	return nil
}

func (f fixture) match(goal Goal) error {
	return f.inEachCase(func(each fixture) error {
		_, err := Consume(each.State, goal)
		return err
	})
}

func (f fixture) accepts(goal Goal) {
	f.t.Helper()
	if err := f.match(goal); err != nil {
		f.t.Errorf("%v does not match: %v", f.Describe(), err)
	}
}

func (f fixture) rejects(problem Problem, goal Goal) {
	f.t.Helper()
	_ = f.faultOf(problem, goal)
}

func (f fixture) faultOf(problem Problem, goal Goal) *memory.Fault {
	f.t.Helper()
	err := f.match(goal)
	if fault, isFault := memory.AsFault(err); isFault {
		if mismatch, isMismatch := fault.Reason.(*Mismatch); isMismatch && mismatch.Problem == problem {
			return fault
		}
	}
	f.t.Fatalf("matching %v gives %v, want problem %d", f.Describe(), err, problem)
	return nil
}

func (f fixture) load(address *term.Term) (*term.Term, error) {
	value, err := f.Load(symbolic.ValueOf(address), ctype.Int64)
	return value.Term(), err
}
