package code

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/fold"
	"floyd/internal/lower/initial"
	"floyd/internal/lower/place"
	"floyd/internal/syntax"
)

// initialize gives an object its first value. It returns the object's type, with the length of an array filled in, and its size.
func (l *Lowerer) initialize(object operand, initializer syntax.Expr) (typ *ctype.Type, size int64) {
	_, isList := initializer.(*syntax.InitList)
	switch typ = object.typ; {
	case l.peeking && typ.IsComplete():
	case !isList && typ.Kind != ctype.Array && !l.static:
		l.store(object, l.valueAs(initializer, typ), false)
	case typ.IsScalar():
		l.storeFirst(object, l.onlyValue(initializer), l.static)
	default:
		plan := initial.Walk(&l.Checker, l, initial.Object{Type: typ, Static: l.static}, initializer)
		if !l.peeking {
			l.fill(object, plan, initializer)
		}
		if plan.LacksLength {
			return declare.UnknownType(cmp.Or(l.refused, declare.InvalidType.Feature())), 0
		}
		return plan.Type, plan.Size
	}
	return typ, typ.Size()
}

// onlyValue lowers an initialiser that holds one value. Empty braces give 0.
func (l *Lowerer) onlyValue(initializer syntax.Expr) operand {
	e := l.Unbraced(initializer)
	if e == nil {
		return integer(initializer, 0, l.File.Target.Int)
	}
	if compound, isCompound := e.(*syntax.CompoundLit); isCompound && l.static {
		if typ := l.PeekType(e); typ.IsScalar() {
			return l.convert(l.onlyValue(compound.Init), typ)
		}
	}
	return l.value(e)
}

// storeFirst stores a value in an object that is being initialised, which may hold zeros already.
func (l *Lowerer) storeFirst(object, value operand, holdsZeros bool) {
	if holdsZeros && object.isUnmodelled() && value.typ.Kind == ctype.Integer && value.isZero() {
		return
	}
	if value = l.convertFor(object, value); value.expr == nil || holdsZeros && value.typ.IsScalar() && value.isZero() {
		return
	}
	if l.static && !l.Broken && l.refused == "" && !fold.IsLinkTime(value.expr) {
		l.notConstant(value.at)
	}
	l.store(object, value, false)
}

// fill makes the code of a plan.
func (l *Lowerer) fill(whole operand, plan initial.Plan, at syntax.Node) {
	if !l.static {
		l.Emit(&ir.Clear{Site: l.Site(whole.at), Address: whole.expr, Size: plan.Size})
	}
	for _, open := range plan.Open {
		l.Emit(&ir.Clear{Site: l.Site(at), Address: place.Offset(whole.expr, open.Offset), Size: open.Size, IsPadding: true})
	}
	for _, text := range plan.Texts {
		element := text.First
		for _, unit := range text.Units {
			l.put(whole, element, integer(text.At, fold.Wrap(int64(unit), element.Type.Scalar), element.Type))
			element.Offset += element.Type.Size()
		}
	}
	for _, e := range plan.Overridden {
		l.aside(l.folding, func() { l.onlyValue(e) })
	}
	l.fillWithValues(whole, plan.Values, at)
}

// fillWithValues evaluates them in any order, as C allows.
func (l *Lowerer) fillWithValues(whole operand, values []initial.Value, at syntax.Node) {
	var operands operandList
	if !l.detached {
		written := make([]syntax.Expr, len(values))
		for i, each := range values {
			written[i] = each.Expr
		}
		operands = l.beginOperands(at, written...)
	}
	for i, each := range values {
		if i > 0 {
			l.nextOperand(operands)
		}
		live, unsettled := l.Live, l.accesses.Unsettled()
		value := l.onlyValue(each.Expr)
		if len(each.Others) > 0 && value.typ.IsScalar() && !l.static {
			value.expr = l.computed(value.expr, value.typ.Scalar, value.at)
		}
		l.put(whole, each.Target, value)
		for _, target := range each.Others {
			l.put(whole, target, value)
		}
		l.Live = live
		l.accesses.Settle(unsettled)
	}
	if l.endOperands(operands); operands.first != nil && whole.root != nil && !l.accesses.IsAddressed(whole.root) {
		operands.first.Fills = whole.root.Variable
	}
}

func (l *Lowerer) put(whole operand, target initial.Subobject, value operand) {
	object := operand{form: inMemory, typ: target.Type, at: whole.at, portion: portion{root: whole.root}, expr: place.Offset(whole.expr, target.Offset)}
	object.inUnion = target.InUnion
	l.storeFirst(asBitField(object), value, !target.InText)
}

// PeekType implements initial.Expressions. It skips the initialisers inside, or nested ones would take exponential time.
func (l *Lowerer) PeekType(e syntax.Expr) *ctype.Type {
	findings, broken, names, outer, wasPeeking := l.Findings, l.Broken, l.Names, l.Checked, l.peeking
	l.peeking = true
	typ := l.unevaluatedObject(e).typ
	l.Findings, l.Broken, l.Names, l.Checked, l.peeking = findings, broken, names, outer, wasPeeking
	return typ
}

// MayRepeat implements initial.Expressions.
func (l *Lowerer) MayRepeat(at syntax.Node, count int64) bool {
	l.isIndivisible = true
	if l.repeated += count; l.repeated > longestRange {
		l.Exceeded(at, "the ranges in this definition's designators cover more than 65536 elements")
	}
	return l.repeated <= longestRange
}
