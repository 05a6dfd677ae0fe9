package code

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/typing"
	"floyd/internal/syntax"
)

// generic lowers the choice of a _Generic that fits, and checks the others.
func (l *Lowerer) generic(e *syntax.Generic) operand {
	typ := l.Decayed(l.TypeOf(e.X)).Unqualified()
	if declare.IsUnknown(typ) {
		return l.unsupported(e, typ.Feature())
	}
	var chosen, fallback syntax.Expr
	var choices []*ctype.Type
	for _, association := range e.Associations {
		if association.Type == nil {
			if fallback != nil {
				return l.invalid(association.Value, "this _Generic already has a default")
			}
			fallback = association.Value
			continue
		}
		choice := l.TypeName(association.Type)
		switch {
		case declare.IsUnknown(choice):
			return l.unsupported(e, choice.Feature())
		case !l.IsComplete(choice) || choice.IsVariablyModified():
			return l.invalid(association.Type, "a choice of _Generic cannot have the type '%s'", choice)
		case typing.Repeats(choices, choice):
			return l.invalid(association.Type, "this _Generic already has a choice for '%s'", choice)
		case ctype.Compatible(choice, typ) && chosen == nil:
			if chosen = association.Value; !ctype.SurelyCompatible(choice, typ) {
				return l.unsupported(e, "a _Generic that tells enumerations, restrict or _Atomic apart")
			}
		}
		choices = append(choices, choice)
	}
	if chosen = cmp.Or(chosen, fallback); chosen == nil {
		return l.invalid(e, "this _Generic has no choice for '%s'", typ)
	}
	for _, association := range e.Associations {
		if association.Value != chosen {
			l.TypeOf(association.Value)
		}
	}
	return l.expression(chosen)
}
