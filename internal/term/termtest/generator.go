package termtest

import (
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"floyd/internal/term"
)

// A Vocabulary is a set of the parts of the logic, beyond linear arithmetic.
type Vocabulary uint8

// The parts of the logic.
const (
	Nonlinear Vocabulary = 1 << iota
	Huge                 // constants around the ends of int64
	Sequences
	Arrays
	Multisets
	Definitions
	Quantifiers
	Bits
)

// An Expression is a term, with the text and the plain meaning of what it was built from.
type Expression struct {
	Term     *term.Term
	Text     string
	Evaluate func(World) Value
}

// A Generator makes the same expressions and worlds for the same seed.
type Generator struct {
	Variables  []*term.Term
	random     *rand.Rand
	vocabulary Vocabulary
	operations map[term.Sort][]operation
}

// NewGenerator returns a generator of expressions over a few variables of each sort.
func NewGenerator(seed uint64, vocabulary Vocabulary, functions Functions) *Generator {
	g := &Generator{random: rand.New(rand.NewPCG(seed, 0)), vocabulary: vocabulary, operations: map[term.Sort][]operation{}}
	all := slices.Concat(linearOperations(), operationsOfEverySort(term.IntSort), operationsOfEverySort(term.BoolSort))
	for _, part := range []struct {
		name       Vocabulary
		operations []operation
	}{
		{Nonlinear, nonlinearOperations()}, {Sequences, sequenceOperations()}, {Arrays, arrayOperations()},
		{Multisets, multisetOperations()}, {Definitions, functions.operations()}, {Bits, bitOperations()},
	} {
		if vocabulary&part.name != 0 {
			all = slices.Concat(all, part.operations, part.operations) // twice, to outweigh plain arithmetic
		}
	}
	for _, each := range all {
		g.operations[each.result] = append(g.operations[each.result], each)
	}
	g.declare(term.IntSort, "x", "y", "z")
	g.declare(term.BoolSort, "p")
	g.declare(Seq, "A", "B", "C")
	g.declare(MSet, "M", "N")
	g.declare(Tree, "S", "T")
	return g
}

func (g *Generator) declare(sort term.Sort, names ...string) {
	for _, name := range names {
		g.Variables = append(g.Variables, term.Var(name, 0, sort))
	}
}

// World returns small random values for the variables.
func (g *Generator) World() World {
	// Each world interprets the unspecified in its own way, as a hash of the operation and its operands.
	seed := g.random.Uint64()
	world := World{Values: map[term.ID]Value{}, Unspecified: func(open *term.Term) Value {
		return (&Generator{random: rand.New(rand.NewPCG(seed, open.ID().Low))}).value(open.Sort(), 2)
	}}
	for _, variable := range g.Variables {
		world.Values[variable.ID()] = g.value(variable.Sort(), 3)
	}
	return world
}

func (g *Generator) value(sort term.Sort, size int) Value {
	switch sort.Kind() {
	case term.KindInt:
		value := integer(g.random.IntN(6) - 2)
		if g.vocabulary&Huge != 0 && g.random.IntN(4) == 0 {
			value.number.Add(value.number, big.NewInt([]int64{math.MinInt64, math.MaxInt64, 1 << 32, -1 << 31}[g.random.IntN(4)]))
		}
		if g.vocabulary&Bits != 0 && g.random.IntN(2) == 0 {
			value = integer(g.random.IntN(600) - 200)
		}
		return value
	case term.KindBool:
		return truth(g.random.IntN(2) == 0)
	}
	items := make([]Value, g.random.IntN(size+1))
	for i := range items {
		items[i] = g.value(term.IntSort, 0)
	}
	switch {
	case sort.Kind() == term.KindTree && len(items) > 0:
		return Value{items: []Value{g.value(sort, size-1), items[0], g.value(sort, size-1)}}
	case sort.Kind() == term.KindMSet || g.random.IntN(3) == 0:
		return sorted(items)
	}
	return Value{items: items}
}

// Expression returns a random expression with at most depth levels of operations.
func (g *Generator) Expression(sort term.Sort, depth int) Expression {
	choices := g.operations[sort]
	switch {
	case depth == 0 || len(choices) == 0 || sort != term.BoolSort && g.random.IntN(5) == 0:
		return g.leaf(sort)
	case sort == term.BoolSort && g.vocabulary&Quantifiers != 0 && g.random.IntN(5) == 0:
		return g.quantifier(depth)
	}
	chosen := choices[g.random.IntN(len(choices))]
	operands, terms, texts := []Expression{}, []*term.Term{}, []string{}
	for _, operandSort := range chosen.operands {
		operand := g.Expression(operandSort, depth-1)
		operands, terms, texts = append(operands, operand), append(terms, operand.Term), append(texts, operand.Text)
	}
	return Expression{chosen.build(terms...), chosen.name + "(" + strings.Join(texts, ", ") + ")", func(world World) Value {
		values := make([]Value, len(operands))
		for i, operand := range operands {
			values[i] = operand.Evaluate(world)
		}
		result := chosen.evaluate(values)
		if result.outside == "" {
			return result
		}
		var given []*term.Term
		for i, operand := range result.items {
			given = append(given, operand.Term(chosen.operands[i]))
		}
		return world.Unspecified(term.Unspecified(result.outside, sort, given...))
	}}
}

func (g *Generator) leaf(sort term.Sort) Expression {
	if g.random.IntN(4) == 0 {
		value := g.value(sort, 2)
		return Expression{value.Term(sort), value.Term(sort).String(), func(World) Value { return value }}
	}
	candidates := slices.DeleteFunc(slices.Clone(g.Variables), func(variable *term.Term) bool { return variable.Sort() != sort })
	variable := candidates[g.random.IntN(len(candidates))]
	return Expression{variable, variable.Name(), func(world World) Value { return world.Values[variable.ID()] }}
}

// quantifier binds x or y, which also occur free, over the positions of A.
func (g *Generator) quantifier(depth int) Expression {
	variable, sequence := g.Variables[g.random.IntN(2)], term.Var("A", 0, Seq)
	body := g.Expression(term.BoolSort, depth-1)
	formula := term.Forall([]*term.Term{variable}, term.Implies(term.InRange(sequence, variable), body.Term))
	return Expression{formula, "forall(" + variable.Name() + ", " + body.Text + ")", func(world World) Value {
		world.Values = maps.Clone(world.Values)
		for position := range world.Values[sequence.ID()].items {
			if world.Values[variable.ID()] = integer(position); !body.Evaluate(world).IsTrue() {
				return truth(false)
			}
		}
		return truth(true)
	}}
}
