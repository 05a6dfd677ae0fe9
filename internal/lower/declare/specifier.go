package declare

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
)

// specifiers returns the type that the words opening a declaration name.
// They stand alone when no declarator follows.
func (c *Checker) specifiers(words *syntax.Specifiers, alone bool) *ctype.Type {
	var typ *ctype.Type
	switch named := words.Type.(type) {
	case *syntax.TypedefName:
		typ = c.typedefName(named)
	case *syntax.StructType:
		typ = c.structType(named, words.Attributes, alone && words.Qualifiers == 0 && words.Storage == 0)
	case *syntax.EnumType:
		typ = c.enumType(named)
	case *syntax.Typeof:
		typ = c.typeOf(named)
	default:
		typ = c.basicType(words)
	}
	return c.qualify(words, typ, words.Qualifiers)
}

func (c *Checker) qualify(at syntax.Node, plain *ctype.Type, qualifiers syntax.Qualifiers) *ctype.Type {
	if plain == InvalidType || qualifiers == 0 {
		return plain
	}
	typ := plain
	if qualifiers&syntax.Atomic != 0 {
		typ = c.atomicOf(at, typ)
	}
	if qualifiers&syntax.Restrict != 0 {
		typ = c.restricted(at, typ)
	}
	if typ.Kind == ctype.Function || typ == InvalidType {
		return typ
	}
	typ = typ.Qualified(qualifiers&syntax.Const != 0, qualifiers&syntax.Volatile != 0)
	c.noteCopy(typ)
	return typ
}

func (c *Checker) restricted(at syntax.Node, typ *ctype.Type) *ctype.Type {
	special := *typ
	switch {
	case typ.Kind == ctype.Array:
		special.Elem = c.restricted(at, typ.Elem)
	case typ.Kind == ctype.Pointer && typ.Elem.Kind != ctype.Function, IsUnknown(typ):
		special.Special = true
	default:
		return c.invalid(at, "only a pointer to an object can be restrict, and this is '%s'", typ)
	}
	return &special
}

// atomicOf returns _Atomic(typ). Both compilers align one of 1, 2, 4 or 8 bytes to its size, and clang pads others of up to 16.
func (c *Checker) atomicOf(at syntax.Node, typ *ctype.Type) *ctype.Type {
	const widest = 16
	target, size := c.File.Target, typ.Size()
	isWord := size > 0 && size&(size-1) == 0 && size <= target.Address.Size() && target.Architecture != ctype.AVR
	switch {
	case typ.Kind == ctype.Array || typ.Kind == ctype.Function:
		return c.invalid(at, "'%s' cannot be atomic", typ)
	case typ.IsScalar(), typ.Kind == ctype.Void, IsUnknown(typ), size > widest, size == typ.Align():
		return target.AtomicOf(typ)
	case isWord:
		return target.AtomicOf(typ.WithAlign(size))
	}
	return UnknownType("an atomic struct or union whose size compilers differ on")
}

func (c *Checker) typedefName(named *syntax.TypedefName) *ctype.Type {
	switch found := c.Lookup(Ordinary, named.Name); {
	case found == nil:
		return c.Undeclared(named, "type", named.Name)
	case found.Kind != TypeSymbol && found.Kind != BrokenSymbol:
		return c.invalid(named, "'%s' is not a type", named.Name)
	default:
		return found.Type
	}
}

func (c *Checker) typeOf(named *syntax.Typeof) *ctype.Type {
	var typ *ctype.Type
	if named.Type != nil {
		typ = c.TypeName(named.Type)
	} else {
		typ = c.expressions.Typeof(named.X)
	}
	switch {
	case named.Unqualified:
		return unqualifiedThroughout(typ)
	case !named.Atomic:
		return typ
	case typ != typ.Unqualified():
		return c.invalid(named, "_Atomic cannot be applied to the qualified type '%s'", typ)
	}
	return c.qualify(named, typ, syntax.Atomic)
}

// unqualifiedThroughout also takes the qualifiers off an array's elements.
func unqualifiedThroughout(typ *ctype.Type) *ctype.Type {
	if typ.Kind != ctype.Array {
		return typ.Unqualified()
	}
	array := *typ
	array.Elem = unqualifiedThroughout(typ.Elem)
	return &array
}

func (c *Checker) basicType(words *syntax.Specifiers) *ctype.Type {
	var typ *ctype.Type
	switch at := slices.Index(words.Basic, syntax.Complex); {
	case at < 0:
		typ = c.realType(words.Basic)
	case len(words.Basic) == 1:
		typ = ctype.ComplexOf(c.File.Target.Double)
	default:
		part := c.realType(slices.Concat(words.Basic[:at], words.Basic[at+1:]))
		if part != nil && part.Kind != ctype.Void && part.Scalar != ctype.Bool {
			typ = ctype.ComplexOf(part)
		}
	}
	switch {
	case typ != nil:
		return typ
	case slices.Contains(words.Basic, syntax.AutoType):
		return c.invalid(words, "__auto_type can only declare a variable, and stands with no other type")
	case slices.Contains(words.Basic, syntax.Int128) && c.File.Target.Int128 == nil:
		return c.invalid(words, "this target has no __int128")
	}
	return c.invalid(words, "these keywords do not make a type together")
}

// realType returns nil for keywords that make none.
func (c *Checker) realType(keywords []syntax.BasicType) *ctype.Type {
	var count [syntax.AutoType + 1]int
	for _, keyword := range keywords {
		count[keyword]++
	}
	target, signed := c.File.Target, count[syntax.Unsigned] == 0
	signs, total := count[syntax.Signed]+count[syntax.Unsigned], len(keywords)
	// sizes counts the words that say how large an integer is.
	switch sizes := total - signs - min(count[syntax.Int], 1); {
	case signs > 1:
	case sizes == 0:
		return target.Integer(ctype.IntRank, signed)
	case sizes == 1 && count[syntax.Short] == 1:
		return target.Integer(ctype.ShortRank, signed)
	case sizes == 1 && count[syntax.Long] == 1:
		return target.Integer(ctype.LongRank, signed)
	case sizes == 2 && count[syntax.Long] == 2:
		return target.Integer(ctype.LongLongRank, signed)
	case total == 2 && signs == 1 && count[syntax.Char] == 1:
		return target.Integer(ctype.CharRank, signed)
	case total == signs+1 && count[syntax.Int128] == 1:
		return target.Integer(ctype.Int128Rank, signed)
	case total == 2 && count[syntax.Long] == 1 && count[syntax.Double] == 1:
		return target.LongDouble
	case total == 1:
		return [len(count)]*ctype.Type{
			syntax.Void: ctype.VoidType, syntax.Bool: target.Bool, syntax.Char: target.Char,
			syntax.Float: target.Float, syntax.Double: target.Double, syntax.VaList: target.VariableArguments,
		}[keywords[0]]
	}
	return nil
}
