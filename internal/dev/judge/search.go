package judge

import (
	"slices"

	"floyd/internal/syntax/annotation"
)

// A goal is a heap atom, a formula, or a term that must equal a variable.
type goal struct {
	*expr
	in     *scope
	isAtom bool
	equals *variable
}

// A continuation goes on from one choice, and returns true to end the whole search.
// Whoever made the choice undoes it afterwards.
type continuation func() bool

// A search finds every way to meet some goals, by backtracking. It builds memory for
// the atoms, within bounds, or else it takes them out of memory that is given.
type search struct {
	evaluator
	memory *state
	// builder is nil where memory is given.
	builder *builder
	// hasSampled is set once it has tried only some of a variable's values.
	hasSampled bool
	steps      int
}

// maxSteps ends a search whose choices multiply, as they do where a pattern leaves its contents open.
const maxSteps = 1_000_000

// A step may take a goal, and then calls next with the goals that replace it, once for each way.
type step func(s *search, g goal, next func(...goal) bool) (ended, isTaken bool)

// solve takes the goal that leaves the least choice, and guesses a variable if none can be taken.
func (s *search) solve(goals []goal, then continuation) bool {
	if s.steps++; s.steps > maxSteps {
		refuse("there are too many choices")
	}
	waiting := make([]goal, 0, len(goals))
	for _, each := range goals {
		if holds, isDecided := s.decide(each); !isDecided {
			waiting = append(waiting, each)
		} else if !holds {
			return false
		}
	}
	if len(waiting) == 0 {
		return then()
	}
	// New goals wait behind the old, so that a bad pointer is seen before all that hangs on its sibling is built.
	var at int
	next := func(more ...goal) bool { return s.solve(slices.Concat(waiting[:at], waiting[at+1:], more), then) }
	for _, take := range [...]step{(*search).equate, (*search).takeMemory, (*search).unfold, (*search).takeApart} {
		for at = range waiting {
			if ended, isTaken := take(s, waiting[at], next); isTaken {
				return ended
			}
		}
	}
	if needed := s.mostNeeded(waiting); needed != nil {
		return s.guess(needed, func() bool { return s.solve(waiting, then) })
	}
	if s.now != nil {
		refuse("no way to solve %s", waiting[0].Text())
	}
	// Only formulas that read memory are left, so it is all there.
	defer func() { s.now, s.entry = nil, nil }()
	s.now, s.entry = s.memory, s.memory
	return s.solve(waiting, then)
}

func (s *search) decide(g goal) (holds, isDecided bool) {
	if g.isAtom || g.equals != nil && !g.equals.isBound {
		return false, false
	}
	result, isKnown := s.try(g.expr, g.in)
	if isKnown && g.equals != nil {
		return result.equals(g.equals.value), true
	}
	return result.n != 0, isKnown
}

// equate binds a variable that an equation gives a value, or makes the equation one with a value.
func (s *search) equate(g goal, next func(...goal) bool) (ended, isTaken bool) {
	switch {
	case g.equals != nil && !g.equals.isBound:
		if known, isKnown := s.try(g.expr, g.in); isKnown {
			return bind(g.equals, known, func() bool { return next() }), true
		}
	case g.equals != nil:
		if named := g.in.variableOf(g.expr); named != nil {
			return bind(named, g.equals.value, func() bool { return next() }), true
		}
	case g.Op == annotation.Equal:
		for i, side := range g.Args {
			if known, isKnown := s.try(side, g.in); isKnown {
				return next(g.with(g.Args[1-i], known)), true
			}
		}
	}
	return false, false
}

// with returns the goal that a term of the same scope has a value.
func (g goal) with(term *expr, wanted value) goal {
	return goal{expr: term, in: g.in, equals: bound(wanted)}
}

func bind(v *variable, to value, then continuation) bool {
	before := *v
	if *v = *bound(to); before.typ != nil {
		v.typ = before.typ
	}
	ended := then()
	*v = before
	return ended
}

// takeApart tries each way in which a term's operands can make up the value that it must have.
func (s *search) takeApart(g goal, next func(...goal) bool) (ended, isTaken bool) {
	if g.equals == nil || !g.equals.isBound {
		return false, false
	}
	whole := g.equals.value
	both := func(left, right value) bool { return next(g.with(g.Args[0], left), g.with(g.Args[1], right)) }
	switch {
	case g.Op == annotation.Sequence, g.Op == annotation.Multiset && len(g.Args) == 1,
		g.Op == annotation.Call && (g.Name == "node" || g.Name == "pair"):
		if len(g.Args) != len(whole.items) {
			return false, true
		}
		var parts []goal
		for i, item := range whole.items {
			parts = append(parts, g.with(g.Args[i], item))
		}
		return next(parts...), true
	case g.Op == annotation.Concat:
		for at := 0; at <= len(whole.items) && !ended; at++ {
			ended = both(sequenceOf(whole.items[:at]), sequenceOf(whole.items[at:]))
		}
		return ended, true
	case g.Op == annotation.Union:
		for chosen := 0; chosen < 1<<len(whole.items) && !ended; chosen++ {
			var sides [2][]value
			for i, item := range whole.items {
				sides[chosen>>i&1] = append(sides[chosen>>i&1], item)
			}
			ended = both(multisetOf(sides[0]), multisetOf(sides[1]))
		}
		return ended, true
	case g.Op == annotation.Arithmetic && (g.Name == "+" || g.Name == "-") && !whole.typ.isPointer():
		if right, isKnown := s.try(g.Args[1], g.in); isKnown {
			return both(arithmetic(map[string]string{"+": "-", "-": "+"}[g.Name], whole, right), right), true
		}
		if left, isKnown := s.try(g.Args[0], g.in); isKnown && g.Name == "+" {
			return both(left, arithmetic("-", whole, left)), true
		}
	}
	return false, false
}

// mostNeeded returns a variable that an atom waits for, or else one whose type is known, or else any, or nil.
func (s *search) mostNeeded(goals []goal) (best *variable) {
	for _, each := range goals {
		if each.isAtom {
			s.locate(each)
			return s.needed
		}
	}
	for _, each := range goals {
		s.try(each.expr, each.in)
		for _, candidate := range [...]*variable{s.needed, each.equals} {
			if candidate != nil && !candidate.isBound && (best == nil || candidate.isTyped() && !best.isTyped()) {
				best = candidate
			}
		}
	}
	return best
}

// guess tries the values of a variable.
func (s *search) guess(v *variable, then continuation) bool {
	try := func(each value) bool { return bind(v, each, then) }
	if s.builder != nil {
		return s.builder.choose(v.value, try)
	}
	if !v.typ.isPointer() {
		s.hasSampled = true
		return (&builder{Bounds: Bounds{Nodes: 3, Values: []int64{0, 1, 2}}}).choose(v.value, try)
	}
	// One slot more than the state has stands for every address that it does not know.
	for address := int64(arenaStart); address <= arenaStart+int64(len(s.memory.marks)); address += min(v.typ.elem.size, 4) {
		if try(number(address)) {
			return true
		}
	}
	return try(number(0))
}
