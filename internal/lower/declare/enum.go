package declare

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

const (
	undefinedEnumeration = "an enumeration that is not yet defined"
	wideEnumeration      = "an enumeration that no integer type holds"
)

// enumType returns the enumeration that a specifier mentions or defines, and declares its constants.
func (c *Checker) enumType(written *syntax.EnumType) *ctype.Type {
	var fixed *ctype.Type
	if written.Underlying != nil {
		if fixed = c.specifiers(written.Underlying, false).Unqualified(); fixed.Kind != ctype.Integer && !IsUnknown(fixed) {
			fixed = c.invalid(written.Underlying, "an enumeration must be held by an integer, not by '%s'", fixed)
		}
	}
	if !written.Defined {
		return c.mentionedEnum(written, fixed)
	}
	typ := c.enumerators(written, fixed)
	if written.Tag == "" {
		return typ
	}
	if earlier := c.inThisScope(Tags, written.Tag); earlier != nil && earlier.Kind != BrokenSymbol {
		switch {
		case earlier.Defined || earlier.Type.Record != nil:
			c.Errorf(written, "the tag '%s' is already defined", written.Tag)
			return typ
		case earlier.Type.Kind == ctype.Integer && (fixed == nil || !ctype.Compatible(fixed, earlier.Type)):
			c.Errorf(written, "'enum %s' was declared to be held by '%s'", written.Tag, earlier.Type)
		}
		c.completeCopies(earlier.Type, typ)
	}
	c.Declare(written, &Symbol{Meaning: Meaning{Kind: TypeSymbol, Type: typ, Defined: true}, Name: written.Tag, space: Tags})
	return typ
}

func (c *Checker) mentionedEnum(written *syntax.EnumType, fixed *ctype.Type) *ctype.Type {
	switch found := c.Lookup(Tags, written.Tag); {
	case found == nil && fixed == nil && c.File.LacksHeader:
		return UnknownType(FromMissingHeader("enum " + written.Tag))
	case found == nil || fixed != nil && c.inThisScope(Tags, written.Tag) == nil:
		typ := cmp.Or(fixed, ctype.OpaqueOf(ctype.Opaque{Name: "enum " + written.Tag, Feature: undefinedEnumeration, Size: -1}))
		c.noteCopy(typ)
		c.Declare(written, &Symbol{Meaning: Meaning{Kind: TypeSymbol, Type: typ}, Name: written.Tag, space: Tags})
		return typ
	case found.Type.Record != nil:
		return c.invalid(written, "the tag '%s' already names another kind of type", written.Tag)
	default:
		return found.Type
	}
}

// noteCopy remembers a type at file scope if it is an enumeration that GNU C lets be mentioned before its definition.
func (c *Checker) noteCopy(typ *ctype.Type) {
	if c.declaring && typ.Opaque != nil && typ.Opaque.Feature == undefinedEnumeration {
		c.File.undefined = append(c.File.undefined, typ)
	}
}

// completeCopies gives those mentions the type of the definition.
func (c *Checker) completeCopies(undefined, defined *ctype.Type) {
	if !c.declaring || undefined.Opaque == nil {
		return
	}
	opaque := undefined.Opaque
	for _, typ := range c.File.undefined {
		if typ.Opaque == opaque {
			*typ = *defined.Qualified(typ.Const, typ.Volatile)
		}
	}
}

// enumerators declares the constants, and returns the type that holds them. That is fixed, unless that is nil.
func (c *Checker) enumerators(written *syntax.EnumType, fixed *ctype.Type) *ctype.Type {
	target, refused := c.File.Target, ""
	var least int64
	var greatest uint64
	var wide []string
	value := Folded{Value: -1, Type: target.Int, Known: true}
	for _, enumerator := range written.Enumerators {
		switch value = c.enumerator(enumerator, value, fixed); {
		case !value.Known:
			value.Type, refused = UnknownType(value.Refused), value.Refused
		case value.isNegative():
			least = min(least, value.Value)
		default:
			greatest = max(greatest, uint64(value.Value))
		}
		if value.Known && value.Type != target.Int {
			wide = append(wide, enumerator.Name)
		}
		c.Declare(enumerator, &Symbol{Meaning: Meaning{Kind: ConstantSymbol, Type: value.Type, Value: value.Value, Known: value.Known}, Name: enumerator.Name})
	}
	typ := cmp.Or(fixed, target.Enumeration(least, greatest, find(written.Attributes, attribute.Packed) != nil))
	switch {
	case refused != "" && fixed == nil:
		return UnknownType(refused)
	case typ == nil:
		return UnknownType(wideEnumeration)
	case find(written.Attributes, attribute.Aligned) != nil:
		return UnknownType(unknownLayout)
	}
	own := *c.resized(typ, written.Attributes)
	own.Enum = written.Enumerators[0].Name
	c.widen(written, wide, &own)
	return &own
}

// enumerator returns a constant's value, with the type that it has until the closing brace.
func (c *Checker) enumerator(enumerator *syntax.Enumerator, previous Folded, fixed *ctype.Type) Folded {
	value, overflows := previous, false
	if enumerator.Value != nil {
		value = c.Constant(enumerator.Value, "the value of '"+enumerator.Name+"'")
	} else {
		value.Value++
		overflows = value.Known && (!value.fits(value.Type) || !previous.isNegative() && (value.Value == 0 || value.isNegative()))
	}
	switch {
	case !value.Known:
	case fixed != nil && IsUnknown(fixed):
		return Folded{Refused: fixed.Feature()}
	case overflows || fixed != nil && !value.fits(fixed):
		c.Errorf(enumerator, "the value of '%s' overflows '%s'", enumerator.Name, cmp.Or(fixed, value.Type))
	case fixed != nil:
		value.Type = fixed
	case value.fits(c.File.Target.Int):
		value.Type = c.File.Target.Int
	}
	return value
}

// widen gives the enumeration's own type to the constants that are no ints. If there is one, C23 gives it to all.
func (c *Checker) widen(written *syntax.EnumType, wide []string, typ *ctype.Type) {
	if len(wide) > 0 && c.File.Target.Standard.IsC23() {
		for _, enumerator := range written.Enumerators {
			wide = append(wide, enumerator.Name)
		}
	}
	for _, name := range wide {
		var meaning *Meaning
		if c.Depth == 0 {
			meaning = &c.File.Names[Ordinary][name].Meaning
		} else {
			meaning = &c.Names.Find(Ordinary, name).Meaning
		}
		if meaning.Known && !c.Broken {
			meaning.Type = typ
		}
	}
}
