package ctype

import "slices"

// Promoted returns the type that the integer promotions give.
func (t *Type) Promoted() *Type {
	if t.Kind == Integer && t.Scalar < Int32 {
		return Int
	}
	return t.Unqualified()
}

// Common returns the type that the usual arithmetic conversions give two integers.
func Common(left, right *Type) *Type {
	left, right = left.Promoted(), right.Promoted()
	if left.Scalar < right.Scalar {
		left, right = right, left
	}
	switch {
	case !right.Twin || left.Twin:
		return left
	case left.Scalar == Uint64:
		return UnsignedLongLong
	default:
		return LongLong
	}
}

// Compatible reports whether two declarations of one name may have these types.
func Compatible(left, right *Type) bool {
	if left == right {
		return true
	}
	if left.Kind != right.Kind || left.Const != right.Const || left.Volatile != right.Volatile {
		return false
	}
	switch left.Kind {
	case Pointer:
		return Compatible(left.Elem, right.Elem)
	case Array:
		sameLength := left.Length == right.Length || left.Length < 0 || right.Length < 0
		return sameLength && Compatible(left.Elem, right.Elem)
	case Function:
		return compatibleValues(left.Elem, right.Elem) && left.Signature.accepts(right.Signature)
	case Struct, Unmodelled:
		return left.Record == right.Record && (left.Record != nil || left.Opaque.Name == right.Opaque.Name)
	default:
		return left.Scalar == right.Scalar && left.Twin == right.Twin
	}
}

func compatibleValues(left, right *Type) bool {
	return Compatible(left.Unqualified(), right.Unqualified())
}

func (s *Signature) accepts(other *Signature) bool {
	if !s.Prototype || !other.Prototype {
		return true
	}
	return s.Variadic == other.Variadic && slices.EqualFunc(s.Params, other.Params, compatibleValues)
}
