package code

import (
	"cmp"

	"floyd/internal/ctype"
	"floyd/internal/ir"
)

// functionAddress returns the pointer that a function's designator stands for.
func (l *Lowerer) functionAddress(function operand) ir.Expr {
	if function.root == nil {
		return function.expr
	}
	if function.root.Attributes.Weak && !function.root.Defined {
		l.Refuse(function.at, "the address of a weak function that this file does not define")
	}
	ref := l.ref(function.root.LinkName)
	l.addressed.Add(ref)
	return &ir.FunctionAddress{Site: l.Site(function.at), Function: ref}
}

// contractOf returns the name of the contract that calls through a pointer of a type use, if any.
func contractOf(typ *ctype.Type) string {
	if typ.Kind == ctype.Pointer && typ.Elem.Kind == ctype.Function {
		return typ.Elem.Signature.Contract
	}
	return ""
}

func withContract(function *ctype.Type, contract string) *ctype.Type {
	if function.Signature.Contract == contract {
		return function
	}
	typ, signature := *function, *function.Signature
	typ.Signature, signature.Contract = &signature, contract
	return &typ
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

// contractRef returns the zero Ref for no contract.
func (l *Lowerer) contractRef(name string) (ref ir.Ref) {
	if name != "" {
		ref = l.ref(name)
		l.called.Add(ref)
	}
	return ref
}

// conform follows the conversion of a scalar, which may have given a pointer a contract that it did not have.
func (l *Lowerer) conform(pointer operand, from *ctype.Type) {
	if contract := contractOf(pointer.typ); contract != "" && contract != contractOf(from) && !pointer.isZero() {
		l.Emit(&ir.Conform{Site: l.Site(pointer.at), Pointer: pointer.expr, Contract: l.contractRef(contract), From: l.contractRef(contractOf(from))})
	}
}
