package declare

import (
	"slices"
	"strings"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

const (
	unknownLayout  = "an attribute that changes layout in a way that is not modelled"
	disputedLayout = "an attribute that gcc and clang lay out differently"
)

// find returns the last attribute of a kind, or nil.
func find(attributes []*syntax.Attribute, kind attribute.Kind) *syntax.Attribute {
	for _, written := range slices.Backward(attributes) {
		if written.Kind == kind {
			return written
		}
	}
	return nil
}

// argument evaluates an attribute's number. If a feature keeps that from being known, the declaration has an error.
func (c *Checker) argument(written *syntax.Attribute, what string) (value int64, isKnown bool) {
	e, err := written.Expression(func(name string) bool {
		found := c.Lookup(Ordinary, name)
		return found != nil && found.Kind == TypeSymbol
	})
	if err != nil {
		c.Errorf(written, "%s must be an integer constant", what)
		return 0, false
	}
	folded := c.Constant(e, what)
	if !folded.Known && folded.Refused != InvalidType.Feature() {
		c.unsupported(written, what+" needs "+folded.Refused+", which is not supported")
	}
	return folded.Value, folded.Known
}

// powerOfTwo evaluates a number that is one, or is 0.
func (c *Checker) powerOfTwo(written *syntax.Attribute, what string) int64 {
	value, _ := c.argument(written, what)
	if value < 0 || value&(value-1) != 0 || value > ctype.MaxAligned {
		c.Errorf(written, "%s must be a power of two, and at most %d", what, ctype.MaxAligned)
		return 0
	}
	return value
}

// alignment returns the most that some attributes ask for, or 0. Unless it is nil, they stand on an object of a type.
func (c *Checker) alignment(attributes []*syntax.Attribute, typ *ctype.Type) int64 {
	var attributed, specified int64
	for _, written := range attributes {
		switch {
		case written.Kind == attribute.Alignas:
			specified = max(specified, c.powerOfTwo(written, "an alignment"))
		case written.Kind == attribute.Aligned && len(written.Arguments) == 0:
			attributed = max(attributed, c.File.Target.MaxAlign)
		case written.Kind == attribute.Aligned, written.Kind == attribute.MicrosoftAlign && c.File.Target.System == ctype.WindowsMSVC:
			attributed = max(attributed, c.powerOfTwo(written, "an alignment"))
		}
	}
	if typ != nil && specified != 0 && specified < typ.Align() {
		c.Errorf(find(attributes, attribute.Alignas), "_Alignas cannot ask for less than the alignment of '%s'", typ)
	}
	return max(attributed, specified)
}

// aligned returns a type with the alignment that the attributes of a typedef or a type name give it.
func (c *Checker) aligned(typ *ctype.Type, attributes []*syntax.Attribute) *ctype.Type {
	switch align := c.alignment(attributes, nil); {
	case align == 0, typ == InvalidType, typ.Kind == ctype.Function:
		return typ
	case alignsTwice(attributes):
		return UnknownType(disputedLayout)
	default:
		return typ.WithAlign(align)
	}
}

// alignsTwice finds two alignments for one type, of which gcc takes the last and clang the largest.
func alignsTwice(attributes []*syntax.Attribute) bool {
	last := find(attributes, attribute.Aligned)
	return slices.ContainsFunc(attributes, func(written *syntax.Attribute) bool {
		return written.Kind == attribute.Aligned && !slices.EqualFunc(written.Arguments, last.Arguments, cpp.Token.Same)
	})
}

// starred applies the attributes after a star. gcc gives them to the pointer's type and clang to what is
// declared, which comes to the same if that is the pointer and its alignment is raised.
func (c *Checker) starred(pointer *ctype.Type, attributes []*syntax.Attribute, isOutermost bool) *ctype.Type {
	typ := c.aligned(c.resized(pointer, attributes), attributes)
	if find(attributes, attribute.Packed) != nil || typ.Aligned != pointer.Aligned && (!isOutermost || typ.Align() < pointer.Align()) {
		return UnknownType(disputedLayout)
	}
	return typ
}

// vectorized applies vector_size, which goes to the type under all stars and brackets.
func (c *Checker) vectorized(elem *ctype.Type, attributes []*syntax.Attribute) *ctype.Type {
	written := find(attributes, attribute.VectorSize)
	if written == nil || IsUnknown(elem) {
		return elem
	}
	size, _ := c.argument(written, "the size of a vector")
	if !elem.IsArithmetic() && elem.Kind != ctype.Unmodelled || elem.Scalar == ctype.Bool || size < elem.Size() || size&(size-1) != 0 {
		return c.invalid(written, "no vector of '%s' has this size", elem)
	}
	return c.File.Target.VectorOf(elem.Unqualified(), size).Qualified(elem.Const, elem.Volatile)
}

// resized applies mode and may_alias.
func (c *Checker) resized(typ *ctype.Type, attributes []*syntax.Attribute) *ctype.Type {
	if written := find(attributes, attribute.Mode); written != nil && typ != InvalidType {
		mode := strings.Trim(attribute.Text(written.Arguments), "_")
		if made := c.inMode(typ, mode); made != nil {
			typ = made.Qualified(typ.Const, typ.Volatile)
		} else {
			typ = UnknownType("the mode '" + mode + "' for '" + typ.String() + "'")
		}
	}
	if find(attributes, attribute.MayAlias) != nil && typ != InvalidType {
		return AliasingAll(typ)
	}
	return typ
}

// AliasingAll returns a type as may_alias makes it, with its elements.
func AliasingAll(typ *ctype.Type) *ctype.Type {
	aliasing := *typ
	if aliasing.AliasesAll = true; typ.Kind == ctype.Array {
		aliasing.Elem = AliasingAll(typ.Elem)
	}
	return &aliasing
}

// inMode returns the number like typ that has one of gcc's machine modes, or nil.
func (c *Checker) inMode(typ *ctype.Type, mode string) *ctype.Type {
	target := c.File.Target
	if typ.Kind == ctype.Floating {
		return map[string]*ctype.Type{"SF": target.Float, "DF": floatingOf(target, ctype.Float64), "TF": floatingOf(target, ctype.Float128)}[mode]
	}
	sizes := map[string]int64{"QI": 1, "byte": 1, "HI": 2, "SI": 4, "DI": 8, "TI": 16, "pointer": target.Address.Size(), "word": target.Address.Size()}
	if target.Architecture == ctype.AVR {
		sizes["word"] = 1
	}
	if typ.Kind != ctype.Integer || typ.Scalar == ctype.Bool {
		return nil
	}
	return target.IntegerOfSize(sizes[mode], typ.Scalar.Signed())
}

// withClaims gives a function type, or the one under a pointer, the attributes that each call through it is checked against.
func (c *Checker) withClaims(typ *ctype.Type, attributes []*syntax.Attribute) *ctype.Type {
	if len(attributes) == 0 || typ.Kind != ctype.Function && (typ.Kind != ctype.Pointer || typ.Elem.Kind != ctype.Function) {
		return typ
	}
	claiming := *typ
	if typ.Kind == ctype.Pointer {
		claiming.Elem = c.withClaims(typ.Elem, attributes)
		return &claiming
	}
	claiming.Signature = new(*typ.Signature)
	for _, written := range attributes {
		said := c.ofFunction(written)
		claims := ctype.Claims{NoReturn: said.NoReturn, ReturnsNonNull: said.ReturnsNonNull, Const: said.Const, NonNull: said.NonNull}
		claiming.Signature.Claims = claiming.Signature.Claims.With(claims)
	}
	return &claiming
}

// ClaimsOf returns the attributes that a function has from its type.
func ClaimsOf(function *ctype.Type) Attributes {
	claims := function.Signature.Claims
	return Attributes{NoReturn: claims.NoReturn, ReturnsNonNull: claims.ReturnsNonNull, Const: claims.Const, NonNull: claims.NonNull}
}
