package prover

import (
	"encoding/binary"

	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// An occurrence is a term of the encoding. Its generation counts the instances of axioms that led
// from the query to it, and bounds how much further instantiation goes.
type occurrence struct {
	*term.Term
	generation int
}

// An atom is an integer or a formula that the ground logic cannot look into.
type atom struct {
	occurrence
	value     ground.Int      // of an integer
	truth     ground.Bool     // of a formula
	function  ground.Function // which is applied to the arguments, if there are any
	arguments []*term.Term
	polarity  polarity
	triggers  *triggers // of a quantifier, once they are needed
}

// An inventory lists what has been encoded, in the ways in which axioms look for it.
type inventory struct {
	atoms       []*atom
	atomsByID   map[term.ID]*atom
	symbols     map[string]ground.Function
	structures  []occurrence             // the sequences, multisets and trees in atoms, but not constructors
	observers   map[term.ID][]*atom      // the atoms that a structure is in
	byHead      map[head][]occurrence    // atoms and structures
	reads       map[term.ID][]occurrence // the indexes at which a sequence is read
	elements    occurrenceSet            // the terms at which multisets are compared
	skolems     occurrenceSet            // the counterexamples of quantifiers and sequence equations
	ordered     occurrenceSet            // the multisets that have a least and a greatest element
	cases       []replacement
	remainders  []occurrence // those beyond linear arithmetic
	comparisons []*term.Term // of the query itself
	multiples   []multiple
	equations   occurrenceSet // between integers

	lifts, productLifts int
}

// An occurrenceSet keeps the first occurrence of each term, in order.
type occurrenceSet struct {
	list    []occurrence
	members map[term.ID]bool
}

func (s *occurrenceSet) add(t *term.Term, generation int) {
	if s.members == nil {
		s.members = map[term.ID]bool{}
	}
	if !s.members[t.ID()] {
		s.members[t.ID()] = true
		s.list = append(s.list, occurrence{t, generation})
	}
}

// A skeleton is an atom taken apart. Atoms with the same key differ only in their scalar leaves.
type skeleton struct {
	key        []byte
	leaves     []*term.Term
	structures []*term.Term
	condition  *term.Term // of the first choice between structures
	nodes      int
}

func (s *skeleton) add(t *term.Term) {
	s.key = binary.AppendUvarint(append(s.key, byte(t.Op())), uint64(len(t.Args())))
	if symbol := t.Symbol(); symbol != (term.ID{}) {
		s.key = symbol.Append(s.key)
	}
	isUnspecified := t.Op() == term.OpUnspecified
	if len(t.Args()) == 0 || t.Op() == term.OpForall {
		s.key = t.ID().Append(s.key)
		return
	}
	for _, arg := range t.Args() {
		switch s.nodes++; {
		case s.nodes > maxSkeleton:
			return
		case arg.Sort().IsScalar():
			s.key, s.leaves = append(s.key, 0, byte(arg.Sort().Kind())), append(s.leaves, arg)
		case isUnspecified: // no axiom could tell anything about it from its operands
			s.key = arg.ID().Append(append(s.key, byte(term.OpUnspecified)))
		case arg.Op() == term.OpIte:
			if s.condition == nil {
				s.condition = arg.Args()[0]
			}
			s.key = arg.ID().Append(append(s.key, byte(term.OpIte)))
		default:
			if !isConstructed(arg) {
				s.structures = append(s.structures, arg)
			}
			s.add(arg)
		}
	}
}

// mapStructures replaces the structures in an atom for which image returns a term.
// Like a skeleton, it does not look inside scalars, choices or what is unspecified.
func mapStructures(t *term.Term, image func(*term.Term) *term.Term) *term.Term {
	if t.Op() == term.OpUnspecified {
		return t
	}
	return term.MapArgs(t, func(arg *term.Term) *term.Term {
		if arg.Sort().IsScalar() {
			return arg
		}
		if replaced := image(arg); replaced != nil {
			return replaced
		}
		if arg.Op() == term.OpIte {
			return arg
		}
		return mapStructures(arg, image)
	})
}

// atomOf returns the atom for t. If t holds a choice between structures, it returns instead
// an equal term in which that choice is outermost.
func (e *encoder) atomOf(t *term.Term) (found *atom, lifted *term.Term) {
	if known := e.atomsByID[t.ID()]; known != nil {
		return known, nil
	}
	var parts skeleton
	parts.add(t)
	if parts.nodes > maxSkeleton || parts.condition != nil && e.lifts >= maxLifts {
		e.truncated = true
		parts = skeleton{key: t.ID().Append([]byte{0})}
	}
	if parts.condition != nil {
		e.lifts++
		lifted = e.rewriter.rewrite(term.Ite(parts.condition, choose(t, parts.condition, 1), choose(t, parts.condition, 2)))
		e.liftings = append(e.liftings, [2]*term.Term{t, lifted})
		return nil, lifted
	}
	if len(parts.leaves) > maxArguments {
		parts.key, parts.leaves = t.ID().Append([]byte{0}), nil
	}
	found = &atom{occurrence: occurrence{t, e.generation}}
	e.interpret(found, parts)
	e.register(found, parts.structures)
	return found, nil
}

// choose takes the same branch of each choice on condition between structures of t.
func choose(t, condition *term.Term, branch int) *term.Term {
	return mapStructures(t, func(structure *term.Term) *term.Term {
		if structure.Op() == term.OpIte && term.Same(structure.Args()[0], condition) {
			return structure.Args()[branch]
		}
		return nil
	})
}

// interpret gives an atom its ground expression.
func (e *encoder) interpret(a *atom, parts skeleton) {
	isFormula := a.Sort() == term.BoolSort
	if a.arguments = parts.leaves; len(parts.leaves) > 0 {
		a.function = e.symbol(parts.key)
	}
	e.hasBitwise = e.hasBitwise || a.Op().IsBitwise()
	switch {
	case len(parts.leaves) == 0 && isFormula:
		a.truth = e.builder.NewBool()
	case len(parts.leaves) == 0:
		a.value = e.builder.NewInt()
	case isFormula:
		a.truth = e.builder.Holds(a.function, e.arguments(parts.leaves)...)
	default:
		a.value = e.builder.Apply(a.function, e.arguments(parts.leaves)...)
	}
	if !isFormula {
		e.confine(a)
	}
}

func (e *encoder) symbol(key []byte) ground.Function {
	symbol, known := e.symbols[string(key)]
	if !known {
		if e.symbols == nil {
			e.symbols = map[string]ground.Function{}
		}
		symbol = e.builder.NewFunction()
		e.symbols[string(key)] = symbol
	}
	return symbol
}

func (e *encoder) arguments(leaves []*term.Term) []ground.Int {
	arguments := make([]ground.Int, len(leaves))
	for i, leaf := range leaves {
		if leaf.Sort() == term.BoolSort {
			leaf = term.Ite(leaf, one, zero)
		}
		arguments[i] = e.integer(leaf)
	}
	return arguments
}

func (e *encoder) register(a *atom, structures []*term.Term) {
	if e.atomsByID == nil {
		e.atomsByID, e.observers = map[term.ID]*atom{}, map[term.ID][]*atom{}
		e.byHead, e.reads = map[head][]occurrence{}, map[term.ID][]occurrence{}
	}
	e.atoms, e.atomsByID[a.ID()] = append(e.atoms, a), a
	e.list(a.occurrence)
	for _, structure := range structures {
		observers := e.observers[structure.ID()]
		if len(observers) == 0 {
			e.structures = append(e.structures, occurrence{structure, e.generation})
			e.list(occurrence{structure, e.generation})
		}
		if len(observers) == 0 || observers[len(observers)-1] != a {
			e.observers[structure.ID()] = append(observers, a)
		}
	}
}

func (e *encoder) list(found occurrence) {
	switch found.Op() {
	case term.OpVar:
		return
	case term.OpNth:
		sequence := found.Args()[0].ID()
		e.reads[sequence] = append(e.reads[sequence], occurrence{found.Args()[1], found.generation})
	case term.OpCount:
		e.elements.add(found.Args()[0], found.generation)
	}
	e.byHead[headOf(found.Term)] = append(e.byHead[headOf(found.Term)], found)
}
