package declare

import (
	"math"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

// unspecifiedLength is the LengthHolder of a variable length in a prototype, which is never computed.
const unspecifiedLength = -1

// A use is what a declarator's type is for.
type use uint8

const (
	forObject use = iota
	forParameter
	// forMeasuring is that in sizeof. No object has the type, so it may be as large as the target allows.
	forMeasuring
)

// TypeName returns the type that a cast names.
func (c *Checker) TypeName(name *syntax.TypeName) *ctype.Type { return c.typeName(name, forObject) }

// MeasuredType returns the type that sizeof or _Alignof names.
func (c *Checker) MeasuredType(name *syntax.TypeName) *ctype.Type {
	if written := find(name.Specifiers.Attributes, attribute.Alignas); written != nil {
		return c.invalid(written, "a type that is measured cannot have _Alignas")
	}
	return c.typeName(name, forMeasuring)
}

func (c *Checker) typeName(name *syntax.TypeName, purpose use) *ctype.Type {
	c.allowStorage(&name.Specifiers, 0, "a type name")
	return c.aligned(c.derive(c.specifiers(&name.Specifiers, false), name.Declarator, purpose), name.Declarator.Attributes)
}

// derive applies a declarator's stars, brackets, parameter lists and attributes to a type. Alignment is left to the caller.
func (c *Checker) derive(typ *ctype.Type, declarator *syntax.Declarator, purpose use) *ctype.Type {
	typ = c.vectorized(typ, declarator.Attributes)
	for i := len(declarator.Derived) - 1; i >= 0; i-- {
		switch derivation := declarator.Derived[i].(type) {
		case *syntax.PointerTo:
			pointer := c.qualify(derivation, c.File.Target.PointerTo(c.vectorized(typ, derivation.Attributes)), derivation.Qualifiers)
			typ = c.starred(pointer, derivation.Attributes, i == 0)
		case *syntax.ArrayOf:
			if (derivation.Static || derivation.Qualifiers != 0) && (i > 0 || purpose != forParameter) {
				c.Errorf(derivation, "only a parameter's first brackets can hold 'static' or a qualifier")
			}
			typ = c.arrayOf(typ, derivation, purpose)
		case *syntax.FunctionOf:
			typ = c.functionOf(typ, derivation)
		}
	}
	if find(declarator.Attributes, attribute.UnknownLayout) != nil {
		return UnknownType(unknownLayout)
	}
	typ = c.withConvention(typ, declarator)
	if typ = c.withContract(c.resized(typ, declarator.Attributes), declarator); typ.Kind == ctype.Function && purpose != forParameter {
		return typ // A function has its attributes by its name.
	}
	return c.withClaims(typ, declarator.Attributes)
}

func dimensions(typ *ctype.Type) (count int) {
	for ; typ.Kind == ctype.Array; typ = typ.Elem {
		count++
	}
	return count
}

// arrayOf returns the type of an array, after checking its length.
func (c *Checker) arrayOf(elem *ctype.Type, brackets *syntax.ArrayOf, purpose use) *ctype.Type {
	switch {
	case !c.IsComplete(elem):
		elem = c.Incomplete(brackets, "an element of this array", elem)
	case dimensions(elem) >= mostDimensions:
		return c.Exceeded(brackets, "this array has more than 256 dimensions")
	case elem.Size()%elem.Align() != 0:
		return c.invalid(brackets, "the elements of this array are aligned to more than their size allows")
	}
	switch {
	case elem == InvalidType:
		return elem
	case brackets.Star && !c.InParameters:
		return c.invalid(brackets, "'[*]' can only stand among the parameters of a prototype")
	case brackets.Star:
		return ctype.VariableArrayOf(elem, unspecifiedLength)
	case brackets.Length == nil:
		return ctype.ArrayOf(elem, -1)
	}
	return c.arrayWithLength(elem, brackets, purpose)
}

func (c *Checker) arrayWithLength(elem *ctype.Type, brackets *syntax.ArrayOf, purpose use) *ctype.Type {
	names, largest := c.Names, uint64(ctype.MaxSize)
	if purpose == forMeasuring {
		largest = math.MaxInt64
	}
	switch length := c.expressions.TryConstant(brackets.Length); {
	case length.Refused == "" && length.Type.Kind != ctype.Integer:
		return c.invalid(brackets.Length, "the length of an array must be an integer, not '%s'", length.Type)
	case !length.Known:
		c.Names = names // What the length declares is declared again when it is evaluated.
		return c.variableArray(elem, brackets, length.Refused)
	case length.isNegative():
		return c.invalid(brackets.Length, "the length of this array is negative")
	case uint64(length.Value) > largest/uint64(max(elem.Size(), 1)):
		return c.tooLarge(brackets)
	case !(Folded{Value: length.Value * max(elem.Size(), 1), Type: c.File.Target.LongLong}).fits(c.File.Target.Difference):
		return c.invalid(brackets, "this array is too large for the target")
	default:
		return ctype.ArrayOf(elem, length.Value)
	}
}

// variableArray returns the type of an array whose length is not known, perhaps because of a refused feature.
func (c *Checker) variableArray(elem *ctype.Type, brackets *syntax.ArrayOf, refused string) *ctype.Type {
	switch {
	case c.InParameters:
		return ctype.VariableArrayOf(elem, unspecifiedLength)
	case refused != "":
		c.expressions.Refuse(brackets, refused)
		return UnknownType(refused)
	case c.Depth == 0:
		return c.invalid(brackets.Length, "the length of an array at file scope must be a constant")
	}
	return ctype.VariableArrayOf(elem, c.expressions.VariableLength(brackets))
}

// Outermost returns what a declarator says first of its name, or nil.
func Outermost(declarator *syntax.Declarator) syntax.Derivation {
	if len(declarator.Derived) == 0 {
		return nil
	}
	return declarator.Derived[0]
}

// Decayed returns the type that an array or a function has as a value.
func (c *Checker) Decayed(typ *ctype.Type) *ctype.Type {
	switch typ.Kind {
	case ctype.Array:
		return c.File.Target.PointerTo(typ.Elem)
	case ctype.Function:
		return c.File.Target.PointerTo(typ)
	default:
		return typ
	}
}
