package code

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/lower/typing"
)

// functionAddress returns the pointer that a function's designator stands for.
func (l *Lowerer) functionAddress(function operand) ir.Expr {
	if function.root == nil {
		return function.expr
	}
	if function.root.ClaimsMore {
		l.Refuse(function.at, "the address of a function that has attributes only in a block")
	}
	ref := l.ref(function.root.LinkName)
	l.Addressed.Add(ref)
	return &ir.FunctionAddress{Site: l.Site(function.at), Function: ref}
}

// contractRef returns the zero Ref for no contract.
func (l *Lowerer) contractRef(name string) (ref ir.Ref) {
	if name != "" {
		ref = l.ref(name)
		l.Called.Add(ref)
	}
	return ref
}

// conform follows the conversion of a scalar, which may have given a pointer a contract that it did not have.
func (l *Lowerer) conform(pointer operand, from *ctype.Type) {
	if contract := typing.ContractOf(pointer.typ); contract != "" && contract != typing.ContractOf(from) && !pointer.isZero() {
		l.Emit(&ir.Conform{Site: l.Site(pointer.at), Pointer: pointer.expr, Contract: l.contractRef(contract), From: l.contractRef(typing.ContractOf(from))})
	}
}
