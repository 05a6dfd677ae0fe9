package typing

import (
	"cmp"

	"floyd/internal/ctype"
)

// PointAlike reports whether two pointers lead to compatible types, whatever their qualifiers.
func PointAlike(left, right *ctype.Type) bool {
	return ctype.Compatible(EvenlyQualified(left.Elem), EvenlyQualified(right.Elem))
}

// EvenlyQualified gives every type the same qualifiers, an array through its elements.
func EvenlyQualified(typ *ctype.Type) *ctype.Type { return typ.Unqualified().Qualified(true, true) }

// mergedPointer returns the type of a conditional whose arms are pointers, and neither of them null.
func mergedPointer(target *ctype.Target, left, right *ctype.Type) *ctype.Type {
	elem := left.Elem
	switch other := right.Elem; {
	case !PointAlike(left, right):
		elem = ctype.VoidType
	case elem.Kind == ctype.Function:
		elem = mergedFunction(elem, other)
	case !elem.IsComplete():
		elem = other
	}
	return target.PointerTo(elem.Qualified(left.Elem.IsConst() || right.Elem.IsConst(), left.Elem.Volatile || right.Elem.Volatile))
}

// mergedFunction returns what a conditional between two pointers to compatible functions points to.
// An arm without a contract must meet the other's, as in "handler ? handler : ignore".
func mergedFunction(left, right *ctype.Type) *ctype.Type {
	first, second := left.Signature.Contract, right.Signature.Contract
	if !left.Signature.Prototype {
		left = right
	}
	if first != "" && second != "" && first != second {
		return withContract(left, "")
	}
	return withContract(left, cmp.Or(first, second))
}

// ContractOf returns the name of the contract that calls through a pointer of a type use, if any.
func ContractOf(typ *ctype.Type) string {
	if typ.Kind == ctype.Pointer && typ.Elem.Kind == ctype.Function {
		return typ.Elem.Signature.Contract
	}
	return ""
}

// withContract returns a function type with another contract, or with none.
func withContract(function *ctype.Type, contract string) *ctype.Type {
	if function.Signature.Contract == contract {
		return function
	}
	typ, signature := *function, *function.Signature
	typ.Signature, signature.Contract = &signature, contract
	return &typ
}
