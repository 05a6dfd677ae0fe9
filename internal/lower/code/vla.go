package code

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// variableArray makes the object of an automatic one, which is empty until the declaration is reached.
func (l *Lowerer) variableArray(named *declare.Symbol, at syntax.Node) {
	named.Variable.Type = declare.WithoutLengths(named.Type)
	l.noteWritten(named.Variable)
	l.Emit(&ir.Declare{Variable: named.Variable, Size: l.signedSizeOf(named.Type, at).expr})
}

// VariableLength implements declare.Expressions.
func (l *Lowerer) VariableLength(brackets *syntax.ArrayOf) (holder int) {
	l.spill()
	live, signed := l.Live, l.File.Target.Difference
	var length operand
	l.sequenced(func() { length = l.value(brackets.Length) })
	if length.typ.Size() > signed.Size() {
		length.expr = l.computed(length.expr, length.typ.Scalar, brackets)
		largest := integer(brackets, 1<<(8*signed.Size()-1)-1, signed)
		l.requireLength(brackets, l.combine(brackets, syntax.Le, length, largest), "may be too large", "is too large")
		l.requirePositive(brackets, length)
	}
	variable := declare.NewVariable(signed)
	variable.Name, variable.Site = "the length "+quote.Text(brackets.Length), l.Site(brackets)
	l.Add(rule.Declare{Variable: variable, Lifetime: rule.InnermostScope})
	l.noteWritten(variable)
	l.Emit(&ir.Assign{Target: variable, Value: l.convert(length, signed).expr})
	holder = l.HoldLength(brackets, variable)
	l.requirePositive(brackets, l.heldLength(holder, brackets))
	l.Live = live
	return holder
}

func (l *Lowerer) requirePositive(at syntax.Node, length operand) {
	l.requireLength(at, l.combine(at, syntax.Gt, length, integer(at, 0, l.File.Target.Int)), "may not be positive", "is not positive")
}

func (l *Lowerer) requireLength(at syntax.Node, holds operand, possible, certain string) {
	const subject = "the length of the array "
	l.require(at, holds.expr, diag.OutOfBounds, diag.Hedged{Possible: subject + possible, Certain: subject + certain})
}

func (l *Lowerer) heldLength(holder int, at syntax.Node) operand {
	found, signed := l.Names.HolderOf(holder), l.File.Target.Difference
	switch {
	case found == nil:
		l.Refuse(at, lengthOutOfScope)
		return l.unreached(at, signed)
	case l.static:
		l.notConstant(at)
	}
	return operand{typ: signed, at: at, expr: &ir.Read{Site: l.Site(at), Variable: found.Variable}}
}

const lengthOutOfScope = "a variable length that is used outside its scope"

// lengthOf returns the number of elements in a complete array, as a ptrdiff_t.
func (l *Lowerer) lengthOf(array *ctype.Type, at syntax.Node) operand {
	if array.LengthHolder != 0 {
		return l.heldLength(array.LengthHolder, at)
	}
	return integer(at, array.Length, l.File.Target.Difference)
}

// signedSizeOf returns the number of bytes in a complete type, as a ptrdiff_t.
func (l *Lowerer) signedSizeOf(typ *ctype.Type, at syntax.Node) operand {
	if !typ.IsVariable() {
		return integer(at, typ.Size(), l.File.Target.Difference)
	}
	return l.combine(at, syntax.Mul, l.lengthOf(typ, at), l.signedSizeOf(typ.Elem, at))
}

// sizeOf returns what sizeof gives for a complete type.
func (l *Lowerer) sizeOf(typ *ctype.Type, at syntax.Node) operand {
	return l.convert(l.signedSizeOf(typ, at), l.File.Target.Size)
}

// Typeof implements declare.Expressions.
func (l *Lowerer) Typeof(e syntax.Expr) *ctype.Type {
	object := l.evaluatedIf(e, (*ctype.Type).IsVariablyModified)
	if object.bits.Width > 0 {
		return l.invalid(e, "typeof cannot be applied to a bit-field").typ
	}
	return object.typ
}

// evaluatedIf returns an operand that C evaluates only if its type has a variable length. It is left out
// where that would only read, since "int (*p)[n] = malloc(sizeof *p)" is how such memory is asked for.
func (l *Lowerer) evaluatedIf(e syntax.Expr, isEvaluated func(*ctype.Type) bool) operand {
	findings, names := l.Findings, l.Names
	object := l.unevaluatedObject(e)
	switch {
	case !isEvaluated(object.typ) || !l.asideHadEffects && l.Names == names:
		return object
	case l.detached: // Lowering it again at each depth would take exponential time.
		l.effects++
		return object
	}
	l.Findings, l.Names = findings, names
	if object = l.expression(e); object.form == isValue {
		l.discard(object)
	}
	return object
}
