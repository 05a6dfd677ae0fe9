package declare

import (
	"floyd/internal/ctype"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

// BaseType returns the type that a declaration's specifiers name.
func (c *Checker) BaseType(d *syntax.Declaration) *ctype.Type {
	c.checkStorageClasses(&d.Specifiers)
	if len(d.Declarators) > 0 {
		c.owner = d.Declarators[0].Declarator.Name
	} else {
		c.allowStorage(&d.Specifiers, ^functionSpecifiers, "a declaration without a name")
	}
	if InfersType(&d.Specifiers) {
		return c.standIn(d)
	}
	return c.specifiers(&d.Specifiers, len(d.Declarators) == 0)
}

// DeclaredType returns the type of one declared name, and checks that the declarator suits it.
func (c *Checker) DeclaredType(base *ctype.Type, declared *syntax.InitDeclarator, storage syntax.Storage) *ctype.Type {
	if base.Opaque == inferredByGNU || base.Opaque == inferredByC23 {
		base, storage = c.infer(base, declared.Init), storage&^syntax.Auto
	}
	declarator := declared.Declarator
	c.owner = declarator.Name
	typ := c.derive(base, declarator, forObject)
	switch {
	case declared.Bits != nil:
		c.Errorf(declared.Bits, "only a field of a struct can have a width")
	case declarator.Name == "":
		c.Errorf(declarator, "this declaration has no name")
	case declared.Init != nil && (typ.Kind == ctype.Function || storage&syntax.Typedef != 0):
		c.Errorf(declarator, "'%s' is not a variable, so it cannot have an initialiser", declarator.Name)
	case storage&syntax.Typedef != 0:
		return c.typedefType(declared, typ)
	case typ.Kind == ctype.Function:
		c.checkFunctionStorage(declarator, storage)
		if typ.Signature.Contract != "" { // A function meets the contract of its typedef only if that is proved.
			return underContract(typ, "")
		}
	case typ != InvalidType:
		c.checkVariableStorage(declared, storage)
		return c.placedType(declared, typ.Qualified(storage&syntax.Constexpr != 0, false), storage)
	}
	return typ
}

func (c *Checker) typedefType(declared *syntax.InitDeclarator, typ *ctype.Type) *ctype.Type {
	attributes := declared.Declarator.Attributes
	switch {
	case find(attributes, attribute.Alignas) != nil:
		return c.invalid(declared.Declarator, "a typedef cannot have _Alignas")
	case typ.Kind == ctype.Function:
		return c.withClaims(typ, attributes)
	case typ.IsUnion() && c.declaring && find(attributes, attribute.TransparentUnion) != nil:
		typ.Record.Transparent = true
	}
	return c.aligned(typ, attributes)
}

// DeclareType declares a typedef name.
func (c *Checker) DeclareType(declarator *syntax.Declarator, typ *ctype.Type) {
	if earlier := c.inThisScope(Ordinary, declarator.Name); earlier != nil && earlier.Kind == TypeSymbol && c.agree(earlier.Type, typ) {
		if !sayAsMuch(earlier.Type, typ) {
			c.conflict(declarator, earlier.Type, typ)
		}
		if typ = composite(typ, earlier.Type); earlier.Type.Aligned > typ.Aligned {
			typ = earlier.Type
		}
	}
	c.Declare(declarator, &Symbol{Meaning: Meaning{Kind: TypeSymbol, Type: typ}, Name: declarator.Name})
}

// ExternalMeaning is that of a function or a variable with static storage.
func ExternalMeaning(typ *ctype.Type) Meaning {
	if typ.Kind == ctype.Function {
		return Meaning{Kind: FunctionSymbol, Type: typ, Prototyped: typ.Signature.Prototype}
	}
	return Meaning{Kind: GlobalSymbol, Type: typ}
}

// ObjectType checks that a variable has a size, or will get one from its initialiser.
func (c *Checker) ObjectType(declared *syntax.InitDeclarator, typ *ctype.Type) *ctype.Type {
	if c.IsComplete(typ) || typ.Kind == ctype.Array && declared.Init != nil {
		return typ
	}
	return c.Incomplete(declared.Declarator, "'"+declared.Declarator.Name+"'", typ)
}

// IsConstInteger reports whether a variable of the type keeps the value of its initialiser.
func IsConstInteger(typ *ctype.Type) bool {
	return typ.Kind == ctype.Integer && typ.Const && !typ.Volatile && typ.Size() <= 8
}
