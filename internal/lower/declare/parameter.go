package declare

import (
	"cmp"
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

func (c *Checker) functionOf(result *ctype.Type, list *syntax.FunctionOf) *ctype.Type {
	if result.Kind == ctype.Array || result.Kind == ctype.Function {
		result = c.invalid(list, "a function cannot return '%s'", result)
	}
	signature := &ctype.Signature{Prototype: list.Prototype, Variadic: list.Variadic}
	c.withParameters(func() {
		if !list.Prototype {
			return
		}
		signature.Params = make([]*ctype.Type, 0, len(list.Parameters))
		for i, parameter := range list.Parameters {
			c.allowStorage(&parameter.Specifiers, syntax.Register|functionSpecifiers, "a parameter")
			typ := c.parameter(c.specifiers(&parameter.Specifiers, false), parameter.Declarator, i)
			isAlone := len(list.Parameters) == 1 && !list.Variadic && parameter.Declarator.Name == "" && parameter.Specifiers.Storage == 0
			if typ.Kind != ctype.Void {
				signature.Params = append(signature.Params, typ)
			} else if !isAlone || typ != typ.Unqualified() {
				signature.Params = append(signature.Params, c.invalid(parameter, "a parameter cannot have type '%s'", typ))
			}
		}
	})
	return &ctype.Type{Kind: ctype.Function, Elem: result, Signature: signature}
}

// withParameters opens the scope of a prototype.
func (c *Checker) withParameters(read func()) {
	outer, wasInParameters := c.Names, c.InParameters
	c.InParameters = true
	c.Depth++
	read()
	c.Depth--
	c.Names, c.InParameters, c.lastParameters = outer, wasInParameters, c.Names
}

// parameter returns a parameter's type, decayed, and lets the later parameters see its name.
func (c *Checker) parameter(base *ctype.Type, declarator *syntax.Declarator, position int) *ctype.Type {
	owner := c.owner
	if c.declaring && len(declarator.Derived) > 0 {
		c.owner += "(" + cmp.Or(declarator.Name, strconv.Itoa(position+1)) + ")"
	}
	typ := c.Decayed(c.derive(base, declarator, forParameter))
	c.owner = owner
	if brackets, isArray := Outermost(declarator).(*syntax.ArrayOf); isArray {
		typ = c.qualify(brackets, typ, brackets.Qualifiers)
	}
	if written := cmp.Or(find(declarator.Attributes, attribute.Alignas), find(declarator.Attributes, attribute.Aligned)); written != nil {
		c.Errorf(written, "a parameter cannot be given an alignment")
	}
	if declarator.Name != "" {
		c.Declare(declarator, &Symbol{Meaning: Meaning{Type: typ}, Name: declarator.Name, Position: c.Site(declarator).Token, Variable: NewVariable(typ)})
	}
	return typ
}

// oldStyleParameters gives a definition's list of names the types declared before its body.
func (c *Checker) oldStyleParameters(list *syntax.FunctionOf, declarations []*syntax.Declaration) []*ctype.Type {
	positions := map[string]int{}
	types := make([]*ctype.Type, len(list.Parameters))
	for i, parameter := range list.Parameters {
		positions[parameter.Declarator.Name], types[i] = i, c.File.Target.Int
	}
	c.withParameters(func() {
		for _, declaration := range declarations {
			c.allowStorage(&declaration.Specifiers, syntax.Register|functionSpecifiers, "a parameter")
			base := c.specifiers(&declaration.Specifiers, false)
			for _, declared := range declaration.Declarators {
				if position, listed := positions[declared.Declarator.Name]; listed && declared.Init == nil {
					types[position] = c.parameter(base, declared.Declarator, position)
					delete(positions, declared.Declarator.Name)
				} else {
					c.Errorf(declared.Declarator, "'%s' is not a parameter that still needs a type", declared.Declarator.Name)
				}
			}
		}
	})
	return types
}

// ParametersOf returns those that a function's declarator names. One written with a typedef has none.
func ParametersOf(declarator *syntax.Declarator) []*syntax.Parameter {
	if list, isList := Outermost(declarator).(*syntax.FunctionOf); isList {
		return list.Parameters
	}
	return nil
}

// ParameterInBody evaluates the variable lengths of a parameter at the start of a body, and returns its type with them.
// The first length of an array is no part of that type, and is left to the caller.
func (c *Checker) ParameterInBody(declarator *syntax.Declarator, typ *ctype.Type) *ctype.Type {
	if _, isFunction := Outermost(declarator).(*syntax.FunctionOf); isFunction {
		return typ
	}
	return c.withLengths(typ, declarator.Derived)
}

func (c *Checker) withLengths(typ *ctype.Type, derived []syntax.Derivation) *ctype.Type {
	if len(derived) == 0 || !typ.IsVariablyModified() {
		return typ
	}
	held := *typ
	held.Elem = c.withLengths(typ.Elem, derived[1:])
	if brackets, isArray := derived[0].(*syntax.ArrayOf); isArray && typ.LengthHolder != 0 && brackets.Length != nil {
		held.LengthHolder = c.expressions.VariableLength(brackets)
	}
	return &held
}

// checkDefinedParameters holds those of a definition to what a prototype's need not meet.
func (c *Checker) checkDefinedParameters(list *syntax.FunctionOf) {
	for _, parameter := range list.Parameters {
		for _, derivation := range parameter.Declarator.Derived {
			if brackets, isArray := derivation.(*syntax.ArrayOf); isArray && brackets.Star {
				c.Errorf(brackets, "'[*]' cannot stand in the definition of a function")
			}
		}
	}
}
