package ctype

import "strings"

// AliasName names a type as the effective-type rule sees it: without qualifiers and signs,
// and the same in every unit. It is empty for the character types and for void.
func (t *Type) AliasName() string {
	switch {
	case t.Kind == Array:
		return t.Elem.AliasName()
	case t.Kind == Pointer:
		return t.pointerName()
	case t.Record != nil:
		return t.Record.aliasName()
	case t.Opaque != nil:
		return t.Opaque.Name
	case t.Kind == Function:
		return "function"
	case t.Scalar == Bool:
		return "_Bool"
	case t.Twin && t.Size() == 8:
		return "long long"
	default:
		return [...]string{2: "short", 4: "int", 8: "long"}[t.Size()]
	}
}

// anyPointer is the name of void *, which gcc lets stand for every pointer.
const anyPointer = "void *"

func (t *Type) pointerName() string {
	if t.Elem.Kind == Void {
		return anyPointer
	}
	return t.Elem.AliasName() + "*"
}

func (r *Record) aliasName() string {
	if r.Tag != "" {
		return "struct " + r.Tag
	}
	var name strings.Builder
	name.WriteString("struct")
	for _, field := range r.Fields {
		name.WriteString("." + field.Name)
	}
	return name.String()
}

// MayAlias reports whether the types with two AliasNames count as one.
func MayAlias(left, right string) bool {
	return left == right || left == anyPointer && strings.HasSuffix(right, "*") || right == anyPointer && strings.HasSuffix(left, "*")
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
