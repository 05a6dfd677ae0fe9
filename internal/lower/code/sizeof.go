package code

import (
	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
	"floyd/internal/syntax"
)

// sizeof lowers sizeof and _Alignof.
func (l *Lowerer) sizeof(e *syntax.Sizeof) operand {
	var measured operand
	switch {
	case e.Type == nil:
		measured = l.measured(e)
	case e.Align, isPointer(declare.Outermost(e.Type.Declarator)): // Compilers evaluate no length under it.
		l.aside(false, func() { measured.typ = l.MeasuredType(e.Type) })
	default:
		measured.typ = l.MeasuredType(e.Type)
	}
	switch typ := measured.typ; {
	case measured.bits.Width > 0:
		return l.invalid(e, "a bit-field has no size and no alignment")
	case measured.isOfBits:
		l.Refuse(e, bitFieldType)
	case typ.Kind == ctype.Void || typ.Kind == ctype.Function:
		return integer(e, 1, l.File.Target.Size)
	case !l.IsComplete(typ):
		l.Refuse(e, l.Incomplete(e, "the operand of sizeof", typ).Feature())
	case typ.UnknownLayout() != "":
		l.Refuse(e, typ.UnknownLayout())
	case e.Align:
		return integer(e, l.alignOf(measured, e), l.File.Target.Size)
	default:
		return l.sizeOf(typ, e)
	}
	return l.unreached(e, l.File.Target.Size)
}

func isPointer(derivation syntax.Derivation) bool {
	_, is := derivation.(*syntax.PointerTo)
	return is
}

// measured returns the expression that is the operand of sizeof or _Alignof.
func (l *Lowerer) measured(e *syntax.Sizeof) operand {
	if e.Align {
		return l.unevaluatedObject(e.X)
	}
	object := l.evaluatedIf(e.X, (*ctype.Type).IsVariable)
	switch e.X.(type) {
	case *syntax.CompoundLit, *syntax.Member: // Neither can have a variable length.
		return object
	}
	if object.typ.Kind == ctype.Array && !object.typ.IsVariable() && l.asideHadEffects {
		// The length may be variable although its value is known, and then C evaluates the operand.
		l.Refuse(e, "an effect in the operand of sizeof that is an array")
	}
	return object
}

// alignOf gives a variable or a member the alignment that it was declared with.
func (l *Lowerer) alignOf(measured operand, e *syntax.Sizeof) int64 {
	if e.Type != nil && !e.Preferred {
		return measured.typ.Align()
	}
	if _, isName := e.X.(*syntax.Ident); isName && measured.root != nil && measured.root.Attributes.Align != 0 {
		return measured.root.Attributes.Align
	}
	if _, isMember := e.X.(*syntax.Member); isMember && measured.memberAlign != 0 {
		return measured.memberAlign
	}
	return l.File.Target.PreferredAlign(measured.typ)
}
