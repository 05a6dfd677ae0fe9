package ctype

import "strings"

// An AliasName names a type as the effective-type rule sees it: without qualifiers and signs,
// and the same in every unit. It is zero for the character types and for void.
type AliasName struct {
	// Base is what is left under all pointers and arrays, and Pointers counts the former.
	Base     string
	Pointers int
}

// voidPointer names void *, which gcc lets stand for every pointer.
var voidPointer = AliasName{"void", 1}

// IsZero reports whether the type may reach any object.
func (n AliasName) IsZero() bool { return n == AliasName{} }

// AliasName returns the type's.
func (t *Type) AliasName() AliasName {
	switch {
	case t.AliasesAll:
		return AliasName{}
	case t.Kind == Array:
		return t.Elem.AliasName()
	case t.Kind == Pointer && t.Elem.Kind == Void:
		return voidPointer
	case t.Kind == Pointer:
		name := t.Elem.AliasName()
		name.Pointers++
		return name
	default:
		return AliasName{Base: t.aliasBase()}
	}
}

func (t *Type) aliasBase() string {
	switch {
	case t.Record != nil:
		return t.Record.aliasBase()
	case t.Opaque != nil:
		return t.Opaque.Name
	case t.Kind == Function:
		return "function"
	case t.Rank == CharRank:
		return ""
	default:
		return t.Rank.String()
	}
}

func (r *Record) aliasBase() string {
	if r.Tag != "" {
		return r.String()
	}
	var name strings.Builder
	name.WriteString(r.keyword())
	for _, field := range r.Fields {
		name.WriteString("." + field.Name)
	}
	return name.String()
}

// MayAlias reports whether the types with two AliasNames count as one.
func MayAlias(left, right AliasName) bool {
	return left == right || left == voidPointer && right.Pointers > 0 || right == voidPointer && left.Pointers > 0
}

// HasVolatile reports whether the type, or any part of it, is volatile.
func (t *Type) HasVolatile() bool {
	switch {
	case t.Volatile:
		return true
	case t.Kind == Array, t.IsBitField():
		return t.Elem.HasVolatile()
	default:
		return t.Record != nil && t.Record.Volatile
	}
}

// HasBoolean reports whether the type, or any part of it, is a _Bool that is no bit-field.
func (t *Type) HasBoolean() bool {
	if t.Kind == Array {
		return t.Elem.HasBoolean()
	}
	return t.Scalar == Bool && !t.IsBitField() || t.Record != nil && t.Record.Boolean
}

// HasOverlaidBoolean reports whether such a part lies in a union, where its byte may hold anything.
func (t *Type) HasOverlaidBoolean() bool {
	if t.Kind == Array {
		return t.Elem.HasOverlaidBoolean()
	}
	return t.Record != nil && t.Record.OverlaidBoolean
}
