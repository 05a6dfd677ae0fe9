package declare

import (
	"math/bits"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
)

// BaseType returns the type that a declaration's specifiers name.
func (c *Checker) BaseType(d *syntax.Declaration) *ctype.Type {
	const classes = syntax.Typedef | syntax.Extern | syntax.Static | syntax.Auto | syntax.Register
	if bits.OnesCount16(uint16(d.Specifiers.Storage&classes)) > 1 {
		c.Errorf(d, "a declaration can have only one storage class")
	}
	return c.specifiers(&d.Specifiers, len(d.Declarators) == 0)
}

// DeclaredType returns the type of one declared name, and checks that the declarator suits it.
func (c *Checker) DeclaredType(base *ctype.Type, declared *syntax.InitDeclarator, storage syntax.Storage) *ctype.Type {
	typ := c.Derive(base, declared.Declarator.Derived)
	switch {
	case declared.Bits != nil:
		c.Errorf(declared.Bits, "only a field of a struct can have a width")
	case declared.Declarator.Name == "":
		c.Errorf(declared.Declarator, "this declaration has no name")
	case declared.Init != nil && (typ.Kind == ctype.Function || storage&syntax.Typedef != 0):
		c.Errorf(declared.Declarator, "'%s' is not a variable, so it cannot have an initialiser", declared.Declarator.Name)
	case declared.Attributes != nil && typ.Kind == ctype.Function && storage&syntax.Typedef != 0:
		return UnknownType("a function type with an attribute")
	}
	return typ
}

// DeclareType declares a typedef name.
func (c *Checker) DeclareType(declarator *syntax.Declarator, typ *ctype.Type) {
	c.Declare(declarator, &Symbol{Meaning: Meaning{Kind: TypeSymbol, Type: typ}, Name: declarator.Name})
}

// ExternalInBlock declares a function or an extern variable, which is the file scope's if that has the name.
func (c *Checker) ExternalInBlock(declared *syntax.InitDeclarator, typ *ctype.Type, storage syntax.Storage) {
	name := declared.Declarator.Name
	named := &Symbol{Meaning: ExternalMeaning(typ), Name: name, LinkName: name}
	if declared.Init != nil && typ.Kind != ctype.Function {
		c.Errorf(declared.Declarator, "an extern variable in a block cannot have an initialiser")
	}
	switch outer := c.Ask(Question{Name: name, Anywhere: true}); {
	case outer == nil || outer.Kind == ConstantSymbol || outer.Kind == TypeSymbol:
	case outer.Kind == BrokenSymbol:
		named = outer
	case !ctype.Linkable(outer.Type, typ):
		c.conflict(declared.Declarator, outer.Type, typ)
	default:
		if outer.Type.Kind == ctype.Function && !outer.Defined && named.Prototyped || !outer.Type.IsComplete() && typ.IsComplete() {
			outer.Type = typ
		}
		outer.Prototyped = outer.Prototyped || named.Prototyped
		named = outer
	}
	claims := named.Attributes
	named.learn(storage, declared.Attributes)
	named.ClaimsMore = named.Attributes != claims
	c.Declare(declared.Declarator, named)
}

// ExternalMeaning is that of a function or a variable with static storage.
func ExternalMeaning(typ *ctype.Type) Meaning {
	if typ.Kind == ctype.Function {
		return Meaning{Kind: FunctionSymbol, Type: typ, Prototyped: typ.Signature.Prototype}
	}
	return Meaning{Kind: GlobalSymbol, Type: typ}
}

func (c *Checker) conflict(declarator *syntax.Declarator, other, here *ctype.Type) {
	c.Errorf(declarator, "'%s' has type '%s' here, and '%s' in another declaration", declarator.Name, here, other)
}

// ObjectType checks that a variable has a size, or will get one from its initialiser.
func (c *Checker) ObjectType(declared *syntax.InitDeclarator, typ *ctype.Type) *ctype.Type {
	if typ.IsComplete() || typ.Kind == ctype.Array && declared.Init != nil {
		return typ
	}
	return c.Incomplete(declared.Declarator, "'"+declared.Declarator.Name+"'", typ)
}

// IsConstInteger reports whether a variable of the type keeps the value of its initialiser.
func IsConstInteger(typ *ctype.Type) bool {
	return typ.Kind == ctype.Integer && typ.Const && !typ.Volatile
}

// ParametersOf returns those that a function's declarator names. One written with a typedef has none.
func ParametersOf(declarator *syntax.Declarator) []*syntax.Parameter {
	if list, isList := Outermost(declarator).(*syntax.FunctionOf); isList {
		return list.Parameters
	}
	return nil
}
