// Package ground holds quantifier-free formulas over the integers, with
// uninterpreted functions: the language that every solver is asked in.
package ground

import (
	"slices"

	"floyd/internal/prover/exact"
)

// An Int is an integer expression of a Builder. Expressions with the same
// normal form are ==. The zero value is the constant 0.
type Int int32

// A Bool is a formula of a Builder. Formulas with the same normal form are ==.
// The zero value is True.
type Bool int32

// A Function is an uninterpreted function or predicate over integers. It must
// always be given the same number of arguments.
type Function int32

// The constants that every Builder has.
const (
	Zero  Int  = 0
	True  Bool = 0
	False Bool = 1
)

// Not returns the negation of f.
func (f Bool) Not() Bool { return f ^ 1 }

// IsNegated reports whether f is the negation of the node that it names.
func (f Bool) IsNegated() bool { return f&1 == 1 }

// Index numbers the node that f and its negation share, from 0 up to Builder.Bools.
func (f Bool) Index() int { return int(f >> 1) }

// An IntKind is the outermost operator of an Int.
type IntKind uint8

// The kinds of Int.
const (
	KindSum     IntKind = iota // a constant plus multiples of expressions of the other kinds
	KindVar                    // a variable
	KindApply                  // a function, applied to the operands
	KindIte                    // the first operand if the condition holds, else the second
	KindProduct                // the product of two operands
	KindDiv                    // the Euclidean quotient of two operands
)

// A BoolKind is the outermost operator of a Bool, negation aside.
type BoolKind uint8

// The kinds of Bool.
const (
	KindAnd    BoolKind = iota // a conjunction; True is the empty one
	KindFlag                   // a boolean variable
	KindAtMost                 // subject <= bound
	KindEqual                  // subject == bound
)

// A Summand is a non-zero multiple of an expression that is not a sum.
type Summand struct {
	Coefficient exact.Number
	Atom        Int
}

// A span is a range of one of the Builder's arenas.
type span struct{ start, end int32 }

type intNode struct {
	constant exact.Number
	summands span // a node that is not a sum has itself as its one summand
	operands span
	label    int32 // the Function of an application, the condition of an ite
	kind     IntKind
}

type boolNode struct {
	bound     exact.Number
	conjuncts span
	subject   Int
	kind      BoolKind
}

// A Builder makes and owns formulas. It is not safe for concurrent use.
// Slices that its methods return must not be changed, and last until Reset.
type Builder struct {
	ints      []intNode
	bools     []boolNode
	summands  []Summand
	operands  []Int
	conjuncts []Bool
	functions Function

	intTable, boolTable table

	summandScratch  []Summand
	conjunctScratch []Bool
}

// NewBuilder returns a Builder that holds only the constants.
func NewBuilder() *Builder {
	b := new(Builder)
	b.Reset()
	return b
}

// Reset forgets every expression, function and model of b, and keeps its memory.
func (b *Builder) Reset() {
	b.ints = append(b.ints[:0], intNode{})
	b.bools = append(b.bools[:0], boolNode{})
	b.summands, b.operands, b.conjuncts = b.summands[:0], b.operands[:0], b.conjuncts[:0]
	b.functions = 0
	b.intTable.reset()
	b.boolTable.reset()
}

// Ints returns a number greater than every Int made so far.
func (b *Builder) Ints() int { return len(b.ints) }

// Bools returns a number greater than the Index of every Bool made so far.
func (b *Builder) Bools() int { return len(b.bools) }

// NewInt returns a fresh integer variable.
func (b *Builder) NewInt() Int { return b.addAtom(intNode{kind: KindVar}) }

// NewBool returns a fresh boolean variable.
func (b *Builder) NewBool() Bool { return b.addBool(boolNode{kind: KindFlag}) }

// NewFunction returns a fresh function.
func (b *Builder) NewFunction() Function {
	b.functions++
	return b.functions
}

// IntKind returns the outermost operator of value.
func (b *Builder) IntKind(value Int) IntKind { return b.ints[value].kind }

// Linear returns any value as a sum, ordered by atom.
func (b *Builder) Linear(value Int) (summands []Summand, constant exact.Number) {
	node := &b.ints[value]
	return b.summands[node.summands.start:node.summands.end:node.summands.end], node.constant
}

// Constant returns the number that value is, if it is a constant.
func (b *Builder) Constant(value Int) (exact.Number, bool) {
	node := &b.ints[value]
	return node.constant, node.summands.start == node.summands.end
}

// Operands returns the operands of an application, ite, product or quotient.
func (b *Builder) Operands(value Int) []Int {
	operands := b.ints[value].operands
	return b.operands[operands.start:operands.end:operands.end]
}

// Function returns the function of an application.
func (b *Builder) Function(application Int) Function { return Function(b.ints[application].label) }

// Condition returns the condition of an ite.
func (b *Builder) Condition(ite Int) Bool { return Bool(b.ints[ite].label) }

// BoolKind returns the outermost operator of formula, negation aside.
func (b *Builder) BoolKind(formula Bool) BoolKind { return b.bools[formula.Index()].kind }

// Conjuncts returns the operands of a conjunction, negation aside.
func (b *Builder) Conjuncts(formula Bool) []Bool {
	conjuncts := b.bools[formula.Index()].conjuncts
	return b.conjuncts[conjuncts.start:conjuncts.end:conjuncts.end]
}

// Comparison returns the sides of a comparison, negation aside. The subject
// has no constant, and coprime coefficients of which the first is positive, so
// all comparisons of one quantity share it.
func (b *Builder) Comparison(formula Bool) (subject Int, bound exact.Number) {
	node := &b.bools[formula.Index()]
	return node.subject, node.bound
}

func store[T any](arena *[]T, items []T) span {
	start := len(*arena)
	if cap(*arena)-start < len(items) {
		*arena = slices.Grow(*arena, start+len(items)) // append would grow a large one by only a quarter
	}
	*arena = append(*arena, items...)
	return span{int32(start), int32(len(*arena))}
}

func (b *Builder) addAtom(node intNode) Int {
	atom := Int(len(b.ints))
	node.summands = store(&b.summands, []Summand{{one, atom}})
	b.ints = append(b.ints, node)
	return atom
}

func (b *Builder) addBool(node boolNode) Bool {
	b.bools = append(b.bools, node)
	return Bool(len(b.bools)-1) << 1
}

// internSum takes summands that are ordered by atom, with no repeats or zeros.
func (b *Builder) internSum(summands []Summand, constant exact.Number) Int {
	if constant.IsZero() && len(summands) == 0 {
		return Zero
	}
	if constant.IsZero() && len(summands) == 1 && summands[0].Coefficient.IsOne() {
		return summands[0].Atom
	}
	hash := mix(uint64(KindSum), constant.Hash())
	for _, summand := range summands {
		hash = mix(hash, summand.Coefficient.Hash()<<20+uint64(summand.Atom))
	}
	entry := b.intTable.find(hash, func(candidate int32) bool {
		theirs, theirConstant := b.Linear(Int(candidate))
		return constant.Equal(theirConstant) && slices.EqualFunc(summands, theirs, Summand.equal)
	})
	if *entry == 0 {
		*entry = int32(len(b.ints))
		b.ints = append(b.ints, intNode{constant: constant, summands: store(&b.summands, summands)})
	}
	return Int(*entry)
}

func (s Summand) equal(other Summand) bool {
	return s.Atom == other.Atom && s.Coefficient.Equal(other.Coefficient)
}

func (b *Builder) internAtom(kind IntKind, label int32, operands ...Int) Int {
	hash := mix(uint64(kind), uint64(label))
	for _, operand := range operands {
		hash = mix(hash, uint64(operand))
	}
	entry := b.intTable.find(hash, func(candidate int32) bool {
		node := &b.ints[candidate]
		return node.kind == kind && node.label == label && slices.Equal(operands, b.Operands(Int(candidate)))
	})
	if *entry == 0 {
		*entry = int32(b.addAtom(intNode{kind: kind, label: label, operands: store(&b.operands, operands)}))
	}
	return Int(*entry)
}

func (b *Builder) internComparison(kind BoolKind, subject Int, bound exact.Number) Bool {
	hash := mix(mix(uint64(kind), uint64(subject)), bound.Hash())
	entry := b.boolTable.find(hash, func(candidate int32) bool {
		node := &b.bools[Bool(candidate).Index()]
		return node.kind == kind && node.subject == subject && node.bound.Equal(bound)
	})
	if *entry == 0 {
		*entry = int32(b.addBool(boolNode{kind: kind, subject: subject, bound: bound}))
	}
	return Bool(*entry)
}

func (b *Builder) internAnd(conjuncts []Bool) Bool {
	var hash uint64
	for _, conjunct := range conjuncts {
		hash = mix(hash, uint64(conjunct))
	}
	entry := b.boolTable.find(hash, func(candidate int32) bool {
		return slices.Equal(conjuncts, b.Conjuncts(Bool(candidate)))
	})
	if *entry == 0 {
		*entry = int32(b.addBool(boolNode{kind: KindAnd, conjuncts: store(&b.conjuncts, conjuncts)}))
	}
	return Bool(*entry)
}
