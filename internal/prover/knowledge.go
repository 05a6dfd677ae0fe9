package prover

import (
	"math"

	"floyd/internal/term"
)

// An interval is the range of an integer term, or of a formula counted as 0 or 1.
// The extreme values stand for no bound.
type interval struct{ low, high int64 }

var unbounded = interval{math.MinInt64, math.MaxInt64}

// An entry is a node of a persistent digital search tree from fingerprints to intervals.
type entry struct {
	key      term.ID
	value    interval
	children [4]*entry
}

func (e *entry) get(key term.ID) interval {
	for path := key.Low; e != nil; path >>= 2 {
		if e.key == key {
			return e.value
		}
		e = e.children[path&3]
	}
	return unbounded
}

func (e *entry) set(key term.ID, path uint64, value interval) *entry {
	if e == nil {
		return &entry{key: key, value: value}
	}
	changed := *e
	if e.key == key {
		changed.value = value
	} else {
		changed.children[path&3] = e.children[path&3].set(key, path>>2, value)
	}
	return &changed
}

// A knowledge is what some facts say on their face.
type knowledge struct {
	root          *entry
	contradictory bool
}

// comparedConstant takes apart a comparison of an integer term with a constant that is not extreme.
func comparedConstant(atom *term.Term) (subject *term.Term, bound int64, ok bool) {
	if atom.Op() != term.OpLe && atom.Op() != term.OpEq {
		return nil, 0, false
	}
	bound, ok = atom.Args()[1].Int64()
	return atom.Args()[0], bound, ok && bound > math.MinInt64+1 && bound < math.MaxInt64-1
}

func (k knowledge) set(t *term.Term, value interval) knowledge {
	k.root = k.root.set(t.ID(), t.ID().Low, value)
	return k
}

// with adds a formula that decide leaves open, or one that it refutes.
func (k knowledge) with(formula *term.Term, refuted bool) knowledge {
	if refuted {
		k.contradictory = true
		return k
	}
	atom, positive := literal(formula)
	subject, bound, ok := comparedConstant(atom)
	switch {
	case !ok && positive:
		return k.set(atom, interval{1, 1})
	case !ok:
		return k.set(atom, interval{0, 0})
	}
	span := k.root.get(subject.ID())
	switch isEquation := atom.Op() == term.OpEq; {
	case isEquation && positive:
		span = interval{bound, bound}
	case positive:
		span.high = bound
	case !isEquation || span.low == bound:
		span.low = bound + 1
	case span.high == bound:
		span.high = bound - 1
	default:
		return k.set(atom, interval{0, 0})
	}
	return k.set(subject, span)
}

func (k knowledge) decide(formula *term.Term, depth int) (value, known bool) {
	atom, positive := literal(formula)
	value, known = k.decideAtom(atom, depth)
	return known && value == positive, known
}

func (k knowledge) decideAtom(atom *term.Term, depth int) (value, known bool) {
	if atom.Op() == term.OpBool {
		return atom.IsTrue(), true
	}
	if truth := k.root.get(atom.ID()); truth != unbounded {
		return truth.low == 1, true
	}
	if speaksOfBits(atom) {
		if value, known = k.statedSpan(atom.Args()[0]).Decide(atom); known {
			return value, true
		}
		return k.spanOf(atom.Args()[0], spanDepth).Decide(atom)
	}
	if subject, bound, ok := comparedConstant(atom); ok {
		span := k.root.get(subject.ID())
		if atom.Op() == term.OpLe {
			return span.high <= bound, span.high <= bound || span.low > bound
		}
		return span == interval{bound, bound}, span.low == span.high || bound < span.low || bound > span.high
	}
	if depth == 0 || atom.Op() != term.OpAnd && atom.Op() != term.OpOr {
		return false, false
	}
	decisive := atom.Op() == term.OpOr
	known = true
	for _, operand := range atom.Args() {
		value, decided := k.decide(operand, depth-1)
		if decided && value == decisive {
			return decisive, true
		}
		known = known && decided
	}
	return !decisive, known
}
