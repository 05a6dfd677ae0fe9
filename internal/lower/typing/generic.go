package typing

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/lower/declare"
	"floyd/internal/syntax"
)

// Choose returns the choice of a _Generic for a type, or else the feature that keeps it from being known.
func Choose(c *declare.Checker, e *syntax.Generic, typ *ctype.Type) (chosen syntax.Expr, refused string) {
	if typ = c.Decayed(typ).Unqualified(); declare.IsUnknown(typ) {
		return nil, typ.Feature()
	}
	invalid := func(at syntax.Node, format string, typ *ctype.Type) (syntax.Expr, string) {
		c.Errorf(at, format, typ)
		return nil, declare.InvalidType.Feature()
	}
	var fallback syntax.Expr
	var earlier []*ctype.Type
	for _, association := range e.Associations {
		if association.Type == nil {
			if fallback != nil {
				c.Errorf(association.Value, "this _Generic already has a default")
			}
			fallback = association.Value
			continue
		}
		choice := c.TypeName(association.Type)
		switch {
		case declare.IsUnknown(choice):
			return nil, choice.Feature()
		case !c.IsComplete(choice) || choice.IsVariablyModified():
			return invalid(association.Type, "a choice of _Generic cannot have the type '%s'", choice)
		case repeats(earlier, choice):
			return invalid(association.Type, "this _Generic already has a choice for '%s'", choice)
		case ctype.Compatible(choice, typ) && chosen == nil:
			if chosen = association.Value; !ctype.SurelyCompatible(choice, typ) {
				return nil, "a _Generic that tells enumerations, restrict or _Atomic apart"
			}
		}
		earlier = append(earlier, choice)
	}
	if chosen == nil && fallback == nil {
		return invalid(e, "this _Generic has no choice for '%s'", typ)
	}
	return cmp.Or(chosen, fallback), ""
}

// repeats reports whether a choice of a _Generic has the type of an earlier one.
func repeats(earlier []*ctype.Type, choice *ctype.Type) bool {
	return slices.ContainsFunc(earlier[:min(len(earlier), mostChoices)], func(other *ctype.Type) bool {
		return ctype.Compatible(choice, other) && ctype.SurelyCompatible(choice, other)
	})
}
