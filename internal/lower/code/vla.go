package code

import (
	"math"
	"sort"
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/quote"
	"floyd/internal/lower/rule"
	"floyd/internal/syntax"
)

// variablyModified checks the declaration of a name whose type has a variable length, and returns the type to go on with.
func (l *Lowerer) variablyModified(declared *syntax.InitDeclarator, typ *ctype.Type, storage syntax.Storage) *ctype.Type {
	switch name := declared.Declarator.Name; {
	case storage&syntax.Typedef == 0 && (typ.Kind == ctype.Function || storage&syntax.Extern != 0):
		l.Errorf(declared.Declarator, "'%s' has linkage, so its type cannot have a variable length", name)
	case typ.IsVariable() && storage&syntax.Static != 0:
		l.Errorf(declared.Declarator, "'%s' is static, so its size must be a constant", name)
	case typ.Kind == ctype.Array && (typ.IsVariable() || typ.Elem.IsVariable()) && declared.Init != nil:
		l.Errorf(declared.Declarator, "'%s' has a variable length, so it cannot have an initialiser", name)
	default:
		l.raiseBarrier("the scope of '" + name + "', whose type has a variable length")
		return typ
	}
	return declare.InvalidType
}

// variableArray makes the object of an automatic one, which is empty until the declaration is reached.
func (l *Lowerer) variableArray(named *declare.Symbol, at syntax.Node) {
	named.Variable.Type = withoutLengths(named.Type)
	l.noteWritten(named.Variable)
	l.Emit(&ir.Declare{Variable: named.Variable, Size: l.signedSizeOf(named.Type, at).expr})
}

// withoutLengths returns an array of the largest parts of another that have a constant size.
func withoutLengths(array *ctype.Type) *ctype.Type {
	for array.IsVariable() {
		array = array.Elem
	}
	return ctype.ArrayOf(array, -1)
}

// VariableLength implements declare.Expressions. The length goes in a variable whose name no code can spell,
// so it is a part of the context of later statements as any other variable is.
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
	holder = l.heldLengths() + 1
	variable := declare.NewVariable(signed)
	variable.Name, variable.Site = "the length "+quote.Text(brackets.Length), l.Site(brackets)
	l.Add(rule.Declare{Variable: variable, Lifetime: rule.InnermostScope})
	l.noteWritten(variable)
	l.Emit(&ir.Assign{Target: variable, Value: l.convert(length, signed).expr})
	l.Declare(brackets, &declare.Symbol{Meaning: declare.Meaning{Type: signed}, Name: holderName(holder), Variable: variable})
	l.requirePositive(brackets, l.heldLength(holder, brackets))
	l.Live = live
	return holder
}

func holderName(holder int) string { return "[length " + strconv.Itoa(holder) + "]" }

// heldLengths counts the lengths in scope, which are numbered from 1 without a gap.
func (l *Lowerer) heldLengths() int {
	return sort.Search(math.MaxInt32, func(before int) bool { return l.Names.Find(declare.Ordinary, holderName(before+1)) == nil })
}

func (l *Lowerer) requirePositive(at syntax.Node, length operand) {
	l.requireLength(at, l.combine(at, syntax.Gt, length, integer(at, 0, l.File.Target.Int)), "may not be positive", "is not positive")
}

func (l *Lowerer) requireLength(at syntax.Node, holds operand, possible, certain string) {
	const subject = "the length of the array "
	l.require(at, holds.expr, diag.OutOfBounds, diag.Hedged{Possible: subject + possible, Certain: subject + certain})
}

func (l *Lowerer) heldLength(holder int, at syntax.Node) operand {
	found, signed := l.Names.Find(declare.Ordinary, holderName(holder)), l.File.Target.Difference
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

// outlivesItsLengths reports whether a type that comes out of a block has a length that was held in there.
func (l *Lowerer) outlivesItsLengths(typ *ctype.Type) bool {
	for ; typ != nil; typ = typ.Elem {
		if typ.LengthHolder > 0 && typ.LengthHolder > l.heldLengths() {
			return true
		}
	}
	return false
}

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
