package ir

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
)

// A Signature is a function's type, as much as a call through a pointer must agree with. It reads the same in every unit.
type Signature struct {
	// Result and Params name the types, with their pointers and without qualifiers.
	Result string
	Params []string
	// Prototype is false where the type says nothing of the parameters.
	Prototype, Variadic bool
}

// SignatureOf returns that of a function's type.
func SignatureOf(function *ctype.Type) Signature {
	signature := Signature{Result: nameOf(function.Elem), Prototype: function.Signature.Prototype, Variadic: function.Signature.Variadic}
	for _, param := range function.Signature.Params {
		signature.Params = append(signature.Params, nameOf(param))
	}
	return signature
}

func nameOf(t *ctype.Type) string {
	if t.Kind == ctype.Pointer {
		return nameOf(t.Elem) + "*"
	}
	return t.Unqualified().String()
}

// Conform checks that a pointer which is given a type with a contract is null, or leads to a function that meets the contract.
type Conform struct {
	Site    diag.Site
	Pointer Expr
	// Contract is that of the new type, and From that of the old one, or zero.
	Contract, From Ref
}

func (*Conform) instruction() {}
