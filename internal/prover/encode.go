package prover

import (
	"context"

	"floyd/internal/prover/exact"
	"floyd/internal/prover/ground"
	"floyd/internal/term"
)

// A polarity says which truth values of a formula matter to those around it.
// Axioms about the other value are left out.
type polarity uint8

const (
	mayHold polarity = 1 << iota
	mayFail
	either = mayHold | mayFail
)

func (p polarity) flipped() polarity { return p&mayHold<<1 | p&mayFail>>1 }

// An encoder turns formulas into ground formulas that have a model whenever the originals do.
//
// Sequences, multisets and trees have no ground counterpart. An integer or a formula that depends
// on one is an atom, which becomes an uninterpreted function of the integers inside it. Instances
// of axioms then give the atoms their meaning, stage by stage.
type encoder struct {
	builder  *ground.Builder
	rewriter rewriter
	asserted []ground.Bool

	integers map[term.ID]ground.Int
	formulas map[term.ID]encodedFormula

	variables []*term.Term

	inventory
	record
	schedule
}

type encodedFormula struct {
	handle ground.Bool
	seen   polarity
}

func newEncoder(ctx context.Context, builder *ground.Builder, lemmas *theory) *encoder {
	builder.Reset()
	return &encoder{
		builder:  builder,
		rewriter: rewriter{ctx: ctx, theory: lemmas},
		schedule: schedule{ctx: ctx},
		integers: map[term.ID]ground.Int{},
		formulas: map[term.ID]encodedFormula{},
	}
}

func (e *encoder) assert(formula ground.Bool) {
	if formula != ground.True {
		e.asserted = append(e.asserted, formula)
	}
}

func (e *encoder) assume(formula *term.Term) { e.assumeIf(ground.True, formula) }

// assumeIf takes a guard that is encoded already, so that its polarity is left as it is.
func (e *encoder) assumeIf(guard ground.Bool, formula *term.Term) {
	e.state(guard, e.rewritten(formula))
}

// state asserts a formula as it is, and records it.
func (e *encoder) state(guard ground.Bool, formula *term.Term) {
	e.statements = append(e.statements, statement{guard, formula})
	e.assert(e.builder.Implies(guard, e.formula(formula, mayHold)))
}

// describe assumes formulas that follow from what the operators on integers mean. Bit by bit they would only be more work.
func (e *encoder) describe(formulas ...*term.Term) {
	for _, formula := range formulas {
		e.assert(e.formula(e.rewritten(formula), mayHold))
	}
}

// rewritten spares positional formulas, as the layout may find them true only because it holds them.
func (e *encoder) rewritten(formula *term.Term) *term.Term {
	if e.rewriter.layout != nil && isPositional(formula) {
		return formula
	}
	return e.rewriter.rewrite(formula)
}

// premise encodes a formula for use as a guard.
func (e *encoder) premise(formula *term.Term) ground.Bool {
	return e.formula(e.rewriter.rewrite(formula), mayFail)
}

func (e *encoder) formula(t *term.Term, wanted polarity) ground.Bool {
	switch t.Op() {
	case term.OpBool:
		return ground.Truth(t.IsTrue())
	case term.OpNot:
		return e.formula(t.Args()[0], wanted.flipped()).Not()
	}
	encoded := e.formulas[t.ID()]
	if encoded.seen&wanted == wanted {
		return encoded.handle
	}
	poll(e.ctx)
	if t.Op() == term.OpVar {
		encoded, e.variables = encodedFormula{e.builder.NewBool(), either}, append(e.variables, t)
	} else {
		encoded = encodedFormula{e.compound(t, wanted), encoded.seen | wanted}
	}
	e.formulas[t.ID()] = encoded
	return encoded.handle
}

func (e *encoder) compound(t *term.Term, wanted polarity) ground.Bool {
	args := t.Args()
	switch t.Op() {
	case term.OpAnd, term.OpOr:
		operands := make([]ground.Bool, len(args))
		for i, arg := range args {
			operands[i] = e.formula(arg, wanted)
		}
		if t.Op() == term.OpAnd {
			return e.builder.And(operands...)
		}
		return e.builder.Or(operands...)
	case term.OpIte:
		return e.builder.IteBool(e.formula(args[0], either), e.formula(args[1], wanted), e.formula(args[2], wanted))
	case term.OpLe:
		if e.stage == bounds && e.generation == 0 {
			e.comparisons = append(e.comparisons, t)
		}
		return e.builder.Le(e.integer(args[0]), e.integer(args[1]))
	case term.OpEq:
		switch args[0].Sort().Kind() {
		case term.KindInt:
			if wanted&mayHold != 0 && !t.IsLinear() {
				e.equations.add(t, e.generation)
			}
			return e.builder.Eq(e.integer(args[0]), e.integer(args[1]))
		case term.KindBool:
			return e.builder.Iff(e.formula(args[0], either), e.formula(args[1], either))
		case term.KindPair:
			firsts, seconds := term.Eq(term.First(args[0]), term.First(args[1])), term.Eq(term.Second(args[0]), term.Second(args[1]))
			return e.formula(term.And(firsts, seconds), wanted)
		}
	}
	found, lifted := e.atomOf(t)
	if lifted != nil {
		return e.formula(lifted, wanted)
	}
	found.polarity |= wanted
	return found.truth
}

func (e *encoder) integer(t *term.Term) ground.Int {
	if t.Op() == term.OpInt {
		return e.builder.Number(numberOf(t))
	}
	handle, done := e.integers[t.ID()]
	if !done {
		poll(e.ctx)
		handle = e.operation(t)
		e.integers[t.ID()] = handle
	}
	return handle
}

func numberOf(constant *term.Term) exact.Number {
	if value, ok := constant.Int64(); ok {
		return exact.Int(value)
	}
	value, _ := constant.Big()
	return exact.Big(value)
}

func (e *encoder) operation(t *term.Term) ground.Int {
	args := t.Args()
	switch t.Op() {
	case term.OpVar:
		e.variables = append(e.variables, t)
		return e.builder.NewInt()
	case term.OpAdd:
		return e.sum(t)
	case term.OpIte:
		return e.builder.Ite(e.formula(args[0], either), e.integer(args[1]), e.integer(args[2]))
	case term.OpMul:
		return e.product(t)
	case term.OpFloorDiv, term.OpFloorMod, term.OpQuo, term.OpRem:
		if t.Op() == term.OpRem && !t.IsLinear() {
			e.remainders = append(e.remainders, occurrence{t, e.generation})
		}
		if args[1].Op() == term.OpInt {
			return e.division(t)
		}
	}
	found, lifted := e.atomOf(t)
	if lifted != nil {
		return e.integer(lifted)
	}
	return found.value
}

func (e *encoder) sum(t *term.Term) ground.Int {
	parts := make([]ground.Summand, len(t.Args()))
	constant, small := t.Constant()
	for i, atom := range t.Args() {
		coefficient, fits := t.Coefficient(i)
		parts[i], small = ground.Summand{Coefficient: exact.Int(coefficient), Atom: e.integer(atom)}, small && fits
	}
	if small {
		return e.builder.Sum(exact.Int(constant), parts...)
	}
	summands, large := term.Linear(t)
	for i, summand := range summands {
		parts[i].Coefficient = exact.Big(summand.Coefficient)
	}
	return e.builder.Sum(exact.Big(large), parts...)
}
