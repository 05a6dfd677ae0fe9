// Package term holds the terms of the logic and their normal forms.
//
// Terms are immutable and are built only by the constructors here, which normalise as they go:
// constants fold, polynomials are expanded, and the functions on sequences and multisets are
// pushed down to atoms. There is no table of terms. Each carries a fingerprint of its structure,
// so terms can be shared between goroutines and across edits, and never depend on history.
//
// Constructors expect operands of the right sorts. Every operation is total: see [Unspecified].
package term

import (
	"math"
	"math/big"
)

// An Op is the operator at the root of a term.
type Op uint8

// The operators, with their operands where those are not the constructor's.
const (
	OpVar   Op = iota + 1
	OpBound    // the variable of an enclosing OpForall
	OpBool
	OpInt

	OpAdd // the atoms of a linear combination: see Linear
	OpMul // the factors of a monomial
	OpQuo
	OpRem
	OpFloorDiv
	OpFloorMod
	OpBitAnd // a constant comes second
	OpBitOr  // likewise
	OpBitXor // at least two, and a constant comes last
	OpShiftLeft
	OpShiftRight
	OpCountOnes // the value, and a constant width
	OpBitLength // likewise
	OpLookup    // the index into the table that Entries returns
	OpPrimitive

	OpEq // on integers: a linear combination without a constant, and a constant
	OpLe // a linear combination without a constant, and a constant
	OpNot
	OpAnd
	OpOr
	OpIte
	OpForall // an OpBound, and the body

	OpConcat // no parts, or at least two
	OpUnit   // the one item of a sequence
	OpLen
	OpNth
	OpSlice
	OpUpdate
	OpReplicate
	OpRev
	OpSum
	OpFilter
	OpIsSorted
	OpSeqToMSet

	OpUnion     // no parts, or at least two
	OpSingleton // the one element of a multiset
	OpDiff
	OpSize
	OpCount
	OpLeq

	OpLeaf
	OpNode
	OpLeft
	OpLabel
	OpRight
	OpPair
	OpFirst
	OpSecond

	OpApply
	OpUnspecified
)

// A Term is an expression of the logic in normal form. Compare terms with [Same], not with ==.
type Term struct {
	id        ID
	sort      Sort
	args      []*Term
	value     number // of a constant; the constant of a sum; the serial or level of a variable
	detail    *detail
	variables uint64 // see VariableBits
	level     uint32 // the highest level of an OpBound inside
	weight    uint8  // the number of nodes as a tree, saturating
	width     uint8  // if not 0, the form of the term shows that it is natural and has fewer bits than this
	features  feature
	op        Op
}

// A detail holds the fields that few terms need.
type detail struct {
	name         string
	coefficients []number
	function     *Function
	primitive    *Primitive
	table        *table
	tag          *Tag
}

// A feature is a set of things that occur somewhere inside a term.
type feature uint8

const (
	hasStructure feature = 1 << iota // a quantifier, or a sort other than Int and Bool
	hasOperation                     // anything but constants and constructors
	hasApplication
	hasNonlinear
	hasBitwise  // an operator for which IsBitwise holds
	hasDivision // by a constant, rounding down
)

// IsBitwise reports whether op works on the bits of integers, or looks one up in a table.
func (op Op) IsBitwise() bool { return OpBitAnd <= op && op <= OpLookup }

func (op Op) features() feature {
	switch op {
	case OpBool, OpInt, OpConcat, OpUnit, OpUnion, OpSingleton, OpLeaf, OpNode, OpPair:
		return 0
	case OpForall:
		return hasStructure | hasOperation
	case OpApply:
		return hasApplication | hasOperation
	case OpMul, OpPrimitive:
		return hasNonlinear | hasOperation
	case OpFloorDiv, OpFloorMod:
		return hasDivision | hasOperation
	}
	if op.IsBitwise() {
		return hasBitwise | hasNonlinear | hasOperation
	}
	return hasOperation
}

// node builds a term as given, without normalising it. It keeps args.
func node(op Op, sort Sort, args ...*Term) *Term {
	return seal(&Term{op: op, sort: sort, args: args})
}

// seal fills in the fingerprint and the summaries.
func seal(t *Term) *Term {
	state := newHasher(uint64(t.op) | uint64(len(t.args))<<8)
	t.features = t.op.features()
	if !t.sort.IsScalar() {
		t.features |= hasStructure
	}
	if (t.op == OpQuo || t.op == OpRem) && t.args[1].op != OpInt {
		t.features |= hasNonlinear
	}
	weight := 1
	for _, arg := range t.args {
		state.id(arg.id)
		t.features |= arg.features
		t.variables |= arg.variables
		t.level = max(t.level, arg.level)
		weight += int(arg.weight)
	}
	t.weight = uint8(min(weight, math.MaxUint8))
	t.width = widthOf(t)
	t.hashOwnFields(&state)
	t.id = state.sum()
	if t.op == OpVar || t.op == OpBound {
		t.variables = 1 << (t.id.Low % 64)
	}
	return t
}

func (t *Term) hashOwnFields(state *hasher) {
	switch t.op {
	case OpInt, OpBool:
		state.number(t.value)
	case OpVar:
		state.number(t.value)
		state.text(t.detail.name)
		state.text(t.sort.kinds)
	case OpBound:
		state.number(t.value)
		state.text(t.sort.kinds)
	case OpAdd:
		state.number(t.value)
		for _, coefficient := range t.detail.coefficients {
			state.number(coefficient)
		}
	case OpApply:
		state.id(t.detail.function.id)
	case OpLookup:
		state.id(t.detail.table.id)
	case OpPrimitive:
		state.text(t.detail.name)
	case OpUnspecified:
		state.text(t.detail.name)
		state.text(t.sort.kinds)
	case OpConcat, OpUnion, OpLeaf:
		state.text(t.sort.kinds)
	}
}

// Var returns a variable, which is identified by all three arguments. Serial 0 is for the
// variables of annotations, positive serials are the executor's and negative ones the prover's.
func Var(name string, serial int, sort Sort) *Term {
	return TaggedVar(name, nil, serial, sort)
}

// Same reports whether two terms have the same normal form.
func Same(left, right *Term) bool {
	return left == right || left != nil && right != nil && left.id == right.id
}

// Compare orders terms by fingerprint.
func Compare(left, right *Term) int { return left.id.Compare(right.id) }

// ID returns the fingerprint of t.
func (t *Term) ID() ID { return t.id }

// Sort returns the sort of t.
func (t *Term) Sort() Sort { return t.sort }

// Op returns the operator at the root of t.
func (t *Term) Op() Op { return t.op }

// Args returns the operands of t, which must not be modified.
func (t *Term) Args() []*Term { return t.args }

// Name returns the name of a variable, of an applied function or of an unspecified operation, or else "".
func (t *Term) Name() string {
	if t.detail == nil {
		return ""
	}
	return t.detail.name
}

// Serial returns the serial of a variable.
func (t *Term) Serial() int { return int(t.value.small) }

// Function returns the function of an OpApply, and nil for any other term.
func (t *Term) Function() *Function {
	if t.detail == nil {
		return nil
	}
	return t.detail.function
}

// Symbol tells apart the functions that share an operator: those that are defined, primitive or unspecified, and tables.
// It is zero for any other operator.
func (t *Term) Symbol() ID {
	switch t.op {
	case OpApply:
		return t.detail.function.id
	case OpLookup:
		return t.detail.table.id
	case OpPrimitive, OpUnspecified:
		return Unspecified(t.Name(), t.sort).id
	}
	return ID{}
}

// IsTrue reports whether t is the constant true.
func (t *Term) IsTrue() bool { return t == True }

// IsFalse reports whether t is the constant false.
func (t *Term) IsFalse() bool { return t == False }

// Int64 returns the value of an integer constant that fits.
func (t *Term) Int64() (int64, bool) {
	switch {
	case t.op != OpInt:
		return 0, false
	case t.value.large == nil:
		return t.value.small, true
	case t.value.large.IsInt64():
		return t.value.large.Int64(), true
	}
	return 0, false
}

// Big returns a copy of the value of an integer constant.
func (t *Term) Big() (*big.Int, bool) {
	if t.op != OpInt {
		return nil, false
	}
	return new(big.Int).Set(t.value.big()), true
}

// IsArithmetic reports whether t has no quantifier and no subterm of a sort other than Int and Bool.
func (t *Term) IsArithmetic() bool { return t.features&hasStructure == 0 }

// IsLinear reports whether t is arithmetic, and multiplies and divides only by constants,
// with no bitwise operation and no defined function.
func (t *Term) IsLinear() bool { return t.features&(hasStructure|hasApplication|hasNonlinear) == 0 }

// IsValue reports whether t is made of constants and constructors alone.
// Two values are equal exactly when they are the same.
func (t *Term) IsValue() bool { return t.features&hasOperation == 0 }

// HasApplication reports whether a defined function is applied somewhere in t.
func (t *Term) HasApplication() bool { return t.features&hasApplication != 0 }

// HasBitwise reports whether an operator for which IsBitwise holds is somewhere in t.
func (t *Term) HasBitwise() bool { return t.features&hasBitwise != 0 }

// HasDivision reports whether an OpFloorDiv or an OpFloorMod is somewhere in t.
func (t *Term) HasDivision() bool { return t.features&hasDivision != 0 }

// HasBound reports whether a quantifier's variable occurs in t, under its quantifier or not.
func (t *Term) HasBound() bool { return t.level > 0 }

// VariableBits summarises the variables of t, one hashed bit for each.
// A term's bits include those of all its subterms.
func (t *Term) VariableBits() uint64 { return t.variables }

// Weight returns the number of nodes that t has as a tree, or 255 if there are more.
func (t *Term) Weight() int { return int(t.weight) }
