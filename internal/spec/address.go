package spec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/logic"
	"floyd/internal/logic/sorts"
	"floyd/internal/spec/operator"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// A logical variable may share its name with a C function. This file tells where the name means that function's address,
// since a new variable in its place would make a claim true of any function.

func (c *checker) functionAddress(name *annotation.Expr, function *Symbol) value {
	if c.scope == nil {
		c.fail(name.Site, "a definition cannot mention the function '%s'; pass it as a parameter", name.Name)
	}
	pointer := c.table.target.PointerTo(function.Type)
	address := c.reader("&"+name.Name, logic.Reading{Kind: logic.FunctionAddress, Global: function.Global})
	return value{sort: sorts.Int, ctype: pointer, width: operator.WidthOf(pointer), build: address}
}

// functionNamed returns the C function whose name an undeclared variable has.
func (c *checker) functionNamed(v *variable) (Symbol, bool) {
	if v.first == nil || v.first.Op != annotation.Name || v.declared || v.inherited || c.scope == nil {
		return Symbol{}, false
	}
	symbol, inC := c.names.Lookup(v.name)
	return symbol, inC && symbol.Kind == FunctionSymbol
}

// functionMeantBy returns that function if nothing binds the variable, or it stands for a pointer to a function, or in a claim to void.
func (c *checker) functionMeantBy(v *variable) (Symbol, bool) {
	if v.bound == nil || pointsTo(v.ctype, ctype.Function) || pointsTo(v.ctype, ctype.Void) && v.bound != c.entry {
		return c.functionNamed(v)
	}
	return Symbol{}, false
}

func pointsTo(t *ctype.Type, kind ctype.Kind) bool { return isPointer(t) && t.Elem.Kind == kind }

// noteHeld notes the type of a value that the annotation speaks of.
func (c *checker) noteHeld(t *ctype.Type) {
	if pointsTo(t, ctype.Function) && !slices.Contains(c.heldFunctions, t.Elem) {
		c.heldFunctions = append(c.heldFunctions, t.Elem)
	}
}

// variableOrAddress builds a name. One with no C type is a function if the annotation speaks of a pointer that could point to it.
func (c *checker) variableOrAddress(name *annotation.Expr, v *variable) *term.Term {
	if len(c.heldFunctions) > 0 && v.ctype == nil && v.sort.Closed() == sorts.Int {
		function, isOne := c.functionNamed(v)
		if isOne && slices.ContainsFunc(c.heldFunctions, func(held *ctype.Type) bool { return ctype.Compatible(held, function.Type) }) {
			return c.functionAddress(name, &function).build()
		}
	}
	return c.counted(name, c.termOf(v))
}
