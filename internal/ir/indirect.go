package ir

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
)

// A Signature is a function's type, as much as a call through a pointer must agree with. It reads the same in every unit.
// That of a function which is refused is zero, and agrees with all.
type Signature struct {
	Result TypeName
	Params []TypeName
	// Prototype is false where the type says nothing of the parameters.
	Prototype, Variadic bool
	// NeedsPrototype is set if some parameter is of a type that the usual promotions change.
	NeedsPrototype bool
	// Convention is as in ctype.Signature.
	Convention string
}

// A TypeName is a type without its qualifiers: so many pointers to a Base that is none.
type TypeName struct {
	Base     string
	Pointers int
}

// SignatureOf returns that of a function's type.
func SignatureOf(function *ctype.Type) Signature {
	signature := Signature{Result: nameOf(function.Elem), Prototype: function.Signature.Prototype, Variadic: function.Signature.Variadic}
	if signature.Convention = function.Signature.Convention; signature.Prototype && len(function.Signature.Params) > 0 {
		signature.Params = make([]TypeName, len(function.Signature.Params))
		for i, param := range function.Signature.Params {
			signature.Params[i] = nameOf(param)
			signature.NeedsPrototype = signature.NeedsPrototype || param.Rank == ctype.FloatRank || ctype.NoRank < param.Rank && param.Rank < ctype.IntRank
		}
	}
	return signature
}

// nameOf leaves out what compatible types may differ in: the lengths of arrays, and the parameters of functions.
func nameOf(t *ctype.Type) (name TypeName) {
	for ; t.Kind == ctype.Pointer; t = t.Elem {
		name.Pointers++
	}
	switch {
	case t.Kind == ctype.Array:
		name.Base = nameOf(t.Elem).String() + "[]"
	case t.Kind == ctype.Function:
		name.Base = nameOf(t.Elem).String() + "()"
	case t.Kind == ctype.Struct && t.Record.Tag == "" && name.Pointers == 0:
		name.Base = withMembers(t.Record)
	default:
		name.Base = t.Unqualified().String()
	}
	return name
}

// withMembers names a record without a tag. Its members decide how it is passed.
func withMembers(record *ctype.Record) string {
	members := make([]string, len(record.Fields))
	for i, field := range record.Fields {
		members[i] = field.Type.String() + " " + field.Name
	}
	return record.String() + " {" + strings.Join(members, "; ") + "}"
}

func (n TypeName) String() string {
	return strings.TrimSpace(n.Base + " " + strings.Repeat("*", n.Pointers))
}

func (s Signature) String() string {
	var params []string
	for _, param := range s.Params {
		params = append(params, param.String())
	}
	if s.Variadic {
		params = append(params, "...")
	} else if s.Prototype && params == nil {
		params = []string{"void"}
	}
	return strings.TrimSpace(s.Convention + " " + s.Result.String() + " (" + strings.Join(params, ", ") + ")")
}

// Admits reports whether a function may be called through a pointer to this type. Unless it is strict,
// void * agrees with every pointer, as much real code has it. Without a prototype, the call itself is to be checked.
func (s Signature) Admits(function Signature, isStrict bool) bool {
	generic := TypeName{"void", 1}
	agree := func(one, other TypeName) bool {
		return one == other || !isStrict && min(one.Pointers, other.Pointers) > 0 && (one == generic || other == generic)
	}
	takesTheSame := !s.NeedsPrototype && !function.NeedsPrototype
	if s.Prototype && function.Prototype {
		takesTheSame = slices.EqualFunc(s.Params, function.Params, agree)
	}
	return function.Result == TypeName{} || agree(s.Result, function.Result) && s.Variadic == function.Variadic && s.Convention == function.Convention && takesTheSame
}

// Direct returns a call through a pointer as the call of one function.
func (c *Call) Direct(callee Ref) *Call {
	direct := *c
	direct.Callee, direct.Pointer = callee, nil
	return &direct
}

// HasContract reports whether a call is through a pointer whose type has a contract.
func (c *Call) HasContract() bool { return c.Pointer != nil && c.Callee != Ref{} }

// Conform checks that a pointer which is given a type with a contract is null, or leads to a function that meets the contract.
type Conform struct {
	Site    diag.Site
	Pointer Expr
	// Contract is that of the new type, and From that of the old one, or zero.
	Contract, From Ref
}

func (*Conform) instruction() {}

// AddCallbacks adds to a new contract what goes without saying of the parameters and the result: see logic.Callback.
func AddCallbacks(contract *logic.Contract, params []*Variable, result *ctype.Type) {
	for _, param := range params {
		contract.Pre.AddCallbacksOf(param.Name, param.Type, logic.Reading{Kind: logic.EntryValue, Slot: param.Slot})
	}
	contract.Post.AddCallbacksOf("result", result, logic.Reading{Kind: logic.Result})
}
