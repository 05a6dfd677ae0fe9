package declare

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/syntax/word"
)

// predeclared returns the meaning of a keyword of C23 or of gcc that older code may declare for itself, or nil.
func (c *Checker) predeclared(name string) *Symbol {
	target := c.File.Target
	meaning := Meaning{Kind: ConstantSymbol, Type: target.Bool, Known: true}
	switch {
	case name == "false":
	case name == "true":
		meaning.Value = 1
	case name == "nullptr":
		meaning.Type = target.VoidPointer
	case word.IsPredeclaredType(name):
		meaning = Meaning{Kind: TypeSymbol, Type: cmp.Or(predeclaredType(target, name), UnknownType(name+" on this target"))}
	default:
		return nil
	}
	return &Symbol{Meaning: meaning, Name: name}
}

// predeclaredType returns nil where the target has no such type.
func predeclaredType(target *ctype.Target, name string) *ctype.Type {
	opaque := func(size int64) *ctype.Type {
		return ctype.OpaqueOf(ctype.Opaque{Name: name, Feature: name, Size: size, Align: size})
	}
	switch name {
	case "bool":
		return target.Bool
	case "__int128_t":
		return target.Int128
	case "__uint128_t":
		return target.UnsignedInt128
	case "_Float32":
		return target.Float
	case "_Float64", "_Float32x":
		return floatingOf(target, ctype.Float64)
	case "_Float64x", "__float80":
		return cmp.Or(floatingOf(target, ctype.Float80In16), floatingOf(target, ctype.Float80In12), floatingOf(target, ctype.Float128))
	case "_Float128", "__float128":
		return target.Float128
	case "_Float16", "__fp16", "__bf16":
		return opaque(2)
	case "__int24", "__uint24":
		if target.Architecture != ctype.AVR {
			return nil
		}
		return ctype.OpaqueOf(ctype.Opaque{Name: name, Feature: name, Size: 3, Align: 1})
	case "_Decimal32":
		return opaque(4)
	case "_Decimal64":
		return opaque(8)
	default:
		return opaque(16)
	}
}

// floatingOf returns the first floating type with a format, or nil.
func floatingOf(target *ctype.Target, format ctype.Scalar) *ctype.Type {
	for _, typ := range [...]*ctype.Type{target.Float, target.Double, target.LongDouble, target.Float128} {
		if typ != nil && typ.Scalar == format {
			return typ
		}
	}
	return nil
}
