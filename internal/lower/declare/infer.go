package declare

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
)

// Stand-ins for the type that a declaration takes from its initialiser. Before C23, "auto" alone declares an int.
var (
	inferredByGNU = &ctype.Opaque{Name: "__auto_type", Size: -1}
	inferredByC23 = &ctype.Opaque{Name: "auto", Size: -1}
)

// InfersType reports whether a declaration's type may depend on its initialiser.
func InfersType(words *syntax.Specifiers) bool {
	return slices.Equal(words.Basic, []syntax.BasicType{syntax.AutoType}) || words.Storage&syntax.Auto != 0 && len(words.Basic) == 0 && words.Type == nil
}

// standIn returns the base type of a declaration that InfersType.
func (c *Checker) standIn(d *syntax.Declaration) *ctype.Type {
	isPlain := len(d.Declarators) == 1 && d.Declarators[0].Init != nil && len(d.Declarators[0].Declarator.Derived) == 0
	if isPlain {
		_, isList := d.Declarators[0].Init.(*syntax.InitList)
		isPlain = !isList
	}
	standIn := &ctype.Type{Kind: ctype.Unmodelled, Opaque: inferredByGNU}
	switch isGNU := len(d.Specifiers.Basic) > 0; {
	case !isPlain && (isGNU || c.File.Target.Standard.IsC23()):
		return c.invalid(d, "a type can be inferred only for one plain name with an expression as its initialiser")
	case !isPlain:
		return c.specifiers(&d.Specifiers, false)
	case !isGNU:
		standIn.Opaque = inferredByC23
	}
	return standIn.Qualified(d.Specifiers.Qualifiers&syntax.Const != 0, d.Specifiers.Qualifiers&syntax.Volatile != 0)
}

// infer replaces a stand-in. The initialiser's errors are reported when it is lowered.
func (c *Checker) infer(standIn *ctype.Type, initializer syntax.Expr) *ctype.Type {
	var typ *ctype.Type
	declares := c.quietly(func() { typ = c.Decayed(c.expressions.TypeOf(initializer)).Unqualified() })
	switch target := c.File.Target; {
	case typ == InvalidType:
		return typ
	case declares && typ.IsVariablyModified():
		typ = UnknownType("a variable length that is inferred from a cast")
	case standIn.Opaque == inferredByC23 && !target.Standard.IsC23() && typ.IsArithmetic() && !ctype.Compatible(typ, target.Int):
		typ = UnknownType("'auto' without -std=c23, which older compilers take for 'int',")
	}
	return typ.Qualified(standIn.Const, standIn.Volatile)
}

// quietly reads something that will be read again, in a scope of its own, and reports whether it declared a name.
func (c *Checker) quietly(read func()) (declares bool) {
	findings, broken, names := c.Findings, c.Broken, c.Names
	c.Depth++
	read()
	c.Depth--
	declares = c.Names != names
	c.Findings, c.Broken, c.Names = findings, broken, names
	return declares
}
