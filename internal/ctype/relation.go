package ctype

import "slices"

// Identical reports whether two types, either of which may be nil, are derived alike from the very same definitions.
func Identical(left, right *Type) bool {
	for ; left != right; left, right = left.Elem, right.Elem {
		if left == nil || right == nil {
			return false
		}
		own := *left
		if own.Elem = right.Elem; own != *right {
			return false
		}
	}
	return true
}

// Compatible reports whether two declarations of one name may have these types.
func Compatible(left, right *Type) bool { return new(comparer).types(left, right) }

// SurelyCompatible reports whether Compatible types also agree in what that does not compare.
func SurelyCompatible(left, right *Type) bool {
	for ; left != nil && right != nil; left, right = left.Elem, right.Elem {
		if left.Special || right.Special || left.Enum != right.Enum && left.Enum != "" && right.Enum != "" ||
			left.Kind == Function && right.Kind == Function && left.Signature.Convention != right.Signature.Convention {
			return false
		}
	}
	return true
}

// A comparer remembers the signatures that fit, since typedefs can repeat one exponentially often.
type comparer struct{ fitting map[[2]*Signature]bool }

func (c *comparer) types(left, right *Type) bool {
	if left == right {
		return true
	}
	if left.Kind != right.Kind || left.Const != right.Const || left.Volatile != right.Volatile {
		return false
	}
	switch left.Kind {
	case Pointer:
		return c.types(left.Elem, right.Elem)
	case Array:
		sameLength := left.Length == right.Length || left.Length < 0 || right.Length < 0
		return sameLength && c.types(left.Elem, right.Elem)
	case Function:
		return c.values(left.Elem, right.Elem) && c.signatures(left.Signature, right.Signature)
	case Struct, Unmodelled:
		return left.Record == right.Record && (left.Record != nil || left.Opaque.Name == right.Opaque.Name)
	default:
		return left.Scalar == right.Scalar && left.Rank == right.Rank && left.PlainChar == right.PlainChar
	}
}

func (c *comparer) values(left, right *Type) bool {
	return c.types(left.Unqualified(), right.Unqualified())
}

func (c *comparer) signatures(left, right *Signature) bool {
	pair := [2]*Signature{left, right}
	if !left.Prototype || !right.Prototype || c.fitting[pair] {
		return true
	}
	if left.Variadic != right.Variadic || !slices.EqualFunc(left.Params, right.Params, c.values) {
		return false
	}
	if c.fitting == nil {
		c.fitting = map[[2]*Signature]bool{}
	}
	c.fitting[pair] = true
	return true
}

// Linkable reports whether two translation units may give one name these types.
// Each unit has records of its own, so they are compared by their fields. Contracts must be the same,
// or one unit could store a function that does not meet the other's.
func Linkable(left, right *Type) bool { return linker{}.types(left, right) }

// A linker holds the pairs that are being compared, or have been.
type linker map[[2]*Type]bool

func (k linker) types(left, right *Type) bool {
	if left.Kind != right.Kind || left.Scalar != right.Scalar {
		return false
	}
	if k[[2]*Type{left, right}] {
		return true
	}
	k[[2]*Type{left, right}] = true
	switch {
	case left.Kind == Pointer:
		if left.Elem.Kind == Void || right.Elem.Kind == Void {
			return !left.hasContract() && !right.hasContract()
		}
		return k.types(left.Elem, right.Elem)
	case left.Kind == Array:
		return (left.Length == right.Length || left.Length < 0 || right.Length < 0) && k.types(left.Elem, right.Elem)
	case left.Kind == Function:
		return k.types(left.Elem, right.Elem) && k.signatures(left.Signature, right.Signature)
	case left.Record != nil && right.Record != nil:
		return k.records(left.Record, right.Record)
	case left.Opaque != nil && right.Opaque != nil:
		return left.Size() == right.Size() && left.Opaque.Bits == right.Opaque.Bits && (!left.IsBitField() || k.types(left.Elem, right.Elem))
	default:
		return left.Size() == right.Size()
	}
}

func (k linker) signatures(left, right *Signature) bool {
	if left.Contract != right.Contract || left.Convention != right.Convention {
		return false
	}
	if left.isOpen() || right.isOpen() {
		return !slices.ContainsFunc(left.Params, (*Type).hasContract) && !slices.ContainsFunc(right.Params, (*Type).hasContract)
	}
	return left.Variadic == right.Variadic && slices.EqualFunc(left.Params, right.Params, k.types)
}

// hasContract reports whether the type leads to a function whose calls use a contract.
func (t *Type) hasContract() bool {
	return t.Signature != nil && t.Signature.Contract != "" || t.Elem != nil && t.Elem.hasContract()
}

// isOpen reports whether the signature says nothing about the arguments.
func (s *Signature) isOpen() bool { return !s.Prototype && len(s.Params) == 0 }

func (k linker) records(left, right *Record) bool {
	if !left.Complete || !right.Complete {
		return left.Tag == right.Tag
	}
	return left.Size == right.Size && slices.EqualFunc(left.Fields, right.Fields, func(first, second Field) bool {
		return first.Name == second.Name && first.Offset == second.Offset && k.types(first.Type, second.Type)
	})
}
