package declare

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
)

// A contract after the declarator of a function pointer becomes a function without a body. That is named after
// what is declared, as "*reader", "*sort(compare)" or "*ops.read", so every unit with the header has the same name for it.

// withContract returns the type that a declarator gives, with the contract that follows it.
// One inside a definition's body is left to be reported as misplaced.
func (c *Checker) withContract(typ *ctype.Type, declarator *syntax.Declarator) *ctype.Type {
	if len(declarator.Contract) == 0 || !c.declaring {
		return typ
	}
	function := functionIn(typ)
	if function == nil {
		c.placeContract(declarator)
		return typ
	}
	first := slices.IndexFunc(declarator.Derived, func(derivation syntax.Derivation) bool {
		_, isList := derivation.(*syntax.FunctionOf)
		return isList
	})
	head := &syntax.Declarator{At: declarator.At, Name: declarator.Name, Derived: declarator.Derived[first:], Contract: declarator.Contract}
	here, named := Place{Index: c.Index, Type: function, Head: head}, c.File.enter(Ordinary, "*"+c.owner, c.Index)
	if named.Type == nil {
		named.Meaning, named.Home, named.firstPrototype = ExternalMeaning(function), here, c.Index
	} else if !ctype.Compatible(named.Type, function) {
		c.conflict(declarator, named.Type, function)
	}
	named.OfPointer, named.Annotated, named.Prototypes, named.Spoiled = true, true, append(named.Prototypes, here), named.Spoiled || c.Broken
	c.File.list(named)
	c.placeContract(declarator)
	return underContract(typ, named.Name)
}

// placeContract keeps the annotations from being called misplaced, here and when a function's body is checked.
func (c *Checker) placeContract(declarator *syntax.Declarator) {
	if c.File.contracts == nil {
		c.File.contracts = map[int][]*syntax.Annotation{}
	}
	c.File.contracts[c.Index] = append(c.File.contracts[c.Index], declarator.Contract...)
}

// functionIn returns the function type under some pointers and arrays, or nil.
func functionIn(typ *ctype.Type) *ctype.Type {
	for typ != nil && typ.Kind != ctype.Function {
		typ = typ.Elem
	}
	return typ
}

// underContract returns a type that has a function in it, with a contract on that, or with none.
func underContract(typ *ctype.Type, name string) *ctype.Type {
	changed := *typ
	if typ.Kind == ctype.Function {
		signature := *typ.Signature
		signature.Contract, changed.Signature = name, &signature
	} else {
		changed.Elem = underContract(typ.Elem, name)
	}
	return &changed
}

// contractIn returns the name of the contract on the function in a type, if there is one.
func contractIn(typ *ctype.Type) string {
	if function := functionIn(typ); function != nil {
		return function.Signature.Contract
	}
	return ""
}
