package term

import (
	"slices"
	"strings"
)

// A precedence says how tightly an operator of the annotation language binds.
type precedence int

const (
	loosest precedence = iota
	disjunction
	conjunction
	negation
	comparison
	union
	concatenation
	addition
	multiplication
	tightest
)

// String returns t in the syntax of annotations.
func (t *Term) String() string {
	var out printer
	out.term(t, loosest)
	if out.Len() > maxPrinted {
		return strings.ToValidUTF8(out.String()[:maxPrinted], "") + "..."
	}
	return out.String()
}

type printer struct{ strings.Builder }

func (p *printer) text(text string) { p.WriteString(text) }

// term prints t where an operator looser than context needs parentheses.
func (p *printer) term(t *Term, context precedence) {
	if p.Len() > maxPrinted {
		return
	}
	if precedenceOf(t) < context {
		p.text("(")
		defer p.text(")")
	}
	switch t.op {
	case OpVar, OpBound:
		p.text(t.Name())
	case OpInt:
		p.text(t.value.String())
	case OpAdd:
		p.sum(combinationOf(t))
	case OpEq, OpLe:
		p.comparison(t, true)
	case OpNot:
		p.negation(t.args[0])
	case OpIte:
		p.mixfix(t.args, "if ", " then ", " else ", "")
	case OpForall:
		p.mixfix(t.args, "forall ", ". ", "")
	case OpConcat, OpUnit:
		p.collection(Parts(t), "[", "]", " @ ")
	case OpUnion, OpSingleton:
		p.collection(Parts(t), "{", "}", " U ")
	case OpNth:
		p.term(t.args[0], tightest)
		p.mixfix(t.args[1:], "[", "]")
	case OpSlice:
		p.term(t.args[0], tightest)
		p.mixfix(t.args[1:], "[", "..", "]")
	case OpUnspecified:
		p.unspecified(t)
	default:
		p.operation(t)
	}
}

func precedenceOf(t *Term) precedence {
	switch t.op {
	case OpIte, OpForall:
		return loosest
	case OpOr:
		return disjunction
	case OpAnd:
		return conjunction
	case OpNot:
		if t.args[0].op == OpForall {
			return loosest
		}
		return negation
	case OpEq, OpLe:
		return negation
	case OpUnion, OpConcat:
		if !slices.ContainsFunc(t.args, func(part *Term) bool { return !isItem(part) }) {
			return tightest
		} else if t.op == OpUnion {
			return union
		}
		return concatenation
	case OpAdd:
		return addition
	case OpMul, OpQuo, OpRem:
		return multiplication
	}
	return tightest
}

func (p *printer) operation(t *Term) {
	if symbol := [OpUnspecified + 1]string{OpOr: ` \/ `, OpAnd: ` /\ `, OpMul: " * ", OpQuo: " / ", OpRem: " % "}[t.op]; symbol != "" {
		p.list(t.args, symbol, precedenceOf(t)+1)
		return
	}
	p.text(functionName(t))
	if len(t.args) > 0 || t.op == OpApply {
		p.text("(")
		p.list(t.args, ", ", loosest)
		p.text(")")
	}
}

func functionName(t *Term) string {
	switch {
	case t == True:
		return "true"
	case t.op == OpApply || t.op == OpPrimitive:
		return t.Name()
	}
	return [...]string{
		OpBool: "false", OpFloorDiv: "floorDiv", OpFloorMod: "floorMod",
		OpBitAnd: "bitAnd", OpBitOr: "bitOr", OpBitXor: "bitXor", OpShiftLeft: "shiftLeft", OpShiftRight: "shiftRight",
		OpCountOnes: "countOnes", OpBitLength: "bitLength", OpLookup: "tableEntry",
		OpLen: "len", OpUpdate: "update", OpReplicate: "replicate", OpRev: "rev", OpSum: "sum",
		OpFilter: "filter", OpIsSorted: "isSorted", OpSeqToMSet: "seq2mset",
		OpDiff: "diff", OpSize: "size", OpCount: "occurrences", OpLeq: "leq",
		OpLeaf: "leaf", OpNode: "node", OpLeft: "left", OpLabel: "label", OpRight: "right",
		OpPair: "", OpFirst: "first", OpSecond: "second",
	}[t.op]
}

func (p *printer) list(terms []*Term, separator string, context precedence) {
	for i, t := range terms {
		if p.Len() > maxPrinted {
			return
		}
		if i > 0 {
			p.text(separator)
		}
		p.term(t, context)
	}
}

// mixfix prints the operands between the pieces of text.
func (p *printer) mixfix(operands []*Term, pieces ...string) {
	for i, operand := range operands {
		p.text(pieces[i])
		p.term(operand, loosest)
	}
	p.text(pieces[len(operands)])
}

// collection prints the parts of a sequence or multiset, with each run of items in one pair of brackets.
func (p *printer) collection(parts []*Term, opening, closing, operator string) {
	if len(parts) == 0 {
		p.text(opening + closing)
	}
	for i, part := range parts {
		continues := i > 0 && isItem(part) && isItem(parts[i-1])
		if i > 0 && !continues {
			p.text(operator)
		}
		if !isItem(part) {
			p.term(part, addition)
			continue
		}
		if !continues {
			p.text(opening)
		}
		p.term(part.args[0], loosest)
		if i+1 < len(parts) && isItem(parts[i+1]) {
			p.text(", ")
		} else {
			p.text(closing)
		}
	}
}

// sum prints what is added before what is subtracted, and otherwise goes by name.
func (p *printer) sum(sum combination) {
	slices.SortStableFunc(sum.multiples, func(left, right multiple) int {
		if order := right.coefficient.sign() - left.coefficient.sign(); order != 0 {
			return order
		}
		return strings.Compare(left.atom.Name(), right.atom.Name())
	})
	for i, each := range sum.multiples {
		if p.Len() > maxPrinted {
			return
		}
		p.sign(each.coefficient, i == 0)
		if magnitude := each.coefficient.abs(); !magnitude.is(1) {
			p.text(magnitude.String() + " * ")
		}
		if each.atom.op == OpMul || each.coefficient.abs().is(1) {
			p.term(each.atom, multiplication)
		} else {
			p.term(each.atom, tightest)
		}
	}
	if len(sum.multiples) == 0 || !sum.constant.is(0) {
		p.sign(sum.constant, len(sum.multiples) == 0)
		p.text(sum.constant.abs().String())
	}
}

func (p *printer) sign(of number, leading bool) {
	switch {
	case of.sign() < 0 && leading:
		p.text("-")
	case of.sign() < 0:
		p.text(" - ")
	case !leading:
		p.text(" + ")
	}
}

func (p *printer) negation(formula *Term) {
	switch formula.op {
	case OpEq, OpLe:
		p.comparison(formula, false)
	case OpForall:
		p.mixfix([]*Term{formula.args[0], Not(formula.args[1])}, "exists ", ". ", "")
	default:
		p.text("~")
		p.term(formula, tightest)
	}
}

// comparison prints an OpEq or an OpLe, or its negation if holds is false.
func (p *printer) comparison(t *Term, holds bool) {
	pick := func(positive, negative string) string {
		if holds {
			return positive
		}
		return negative
	}
	switch subject := t.args[0]; {
	case subject.sort == BoolSort:
		p.text(pick("(", "~("))
		p.list(t.args, " <==> ", disjunction)
		p.text(")")
	case subject.sort != IntSort && subject.IsValue():
		p.list([]*Term{t.args[1], subject}, pick(" = ", " != "), union)
	case subject.sort != IntSort:
		p.list(t.args, pick(" = ", " != "), union)
	case subject.op == OpCount && t.args[1] == zero:
		p.mixfix(subject.args, pick("~in(", "in("), ", ", ")")
	case t.op == OpEq:
		p.sides(subject, pick(" = ", " != "), t.args[1].value)
	case t.args[1].value.is(-1):
		p.sides(subject, pick(" < ", " >= "), number{})
	default:
		p.sides(subject, pick(" <= ", " > "), t.args[1].value)
	}
}

// sides prints "subject relation bound", with the subtracted atoms moved to the right.
func (p *printer) sides(subject *Term, relation string, bound number) {
	left, right := combination{}, combination{constant: bound}
	for _, each := range combinationOf(subject).multiples {
		if each.coefficient.sign() > 0 {
			left = left.plus(each.coefficient, each.atom)
		} else {
			right = right.plus(each.coefficient.neg(), each.atom)
		}
	}
	p.sum(left)
	p.text(relation)
	p.sum(right)
}
