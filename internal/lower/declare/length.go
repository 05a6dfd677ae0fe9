package declare

import (
	"math"
	"sort"
	"strconv"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

// A variable length is held in a variable whose name no code can spell, so it is a part of the context of later statements as any other is.

// VariablyModified checks the declaration of a name whose type has a variable length, and returns the type to go on with.
func (c *Checker) VariablyModified(declared *syntax.InitDeclarator, typ *ctype.Type, storage syntax.Storage) *ctype.Type {
	switch declarator := declared.Declarator; {
	case storage&syntax.Typedef == 0 && (typ.Kind == ctype.Function || storage&syntax.Extern != 0):
		return c.invalid(declarator, "'%s' has linkage, so its type cannot have a variable length", declarator.Name)
	case typ.IsVariable() && storage&syntax.Static != 0:
		return c.invalid(declarator, "'%s' is static, so its size must be a constant", declarator.Name)
	case typ.Kind == ctype.Array && (typ.IsVariable() || typ.Elem.IsVariable()) && declared.Init != nil:
		return c.invalid(declarator, "'%s' has a variable length, so it cannot have an initialiser", declarator.Name)
	}
	return typ
}

// WithoutLengths returns an array of the largest parts of another that have a constant size.
func WithoutLengths(array *ctype.Type) *ctype.Type {
	for array.IsVariable() {
		array = array.Elem
	}
	return ctype.ArrayOf(array, -1)
}

// HoldLength puts a variable in scope, and returns the LengthHolder that stands for it.
func (c *Checker) HoldLength(at syntax.Node, variable *ir.Variable) (holder int) {
	holder = c.Names.heldLengths() + 1
	c.Declare(at, &Symbol{Meaning: Meaning{Type: variable.Type}, Name: holderName(holder), Variable: variable})
	return holder
}

func holderName(holder int) string { return "[length " + strconv.Itoa(holder) + "]" }

// HolderOf returns nil for a length that is not in scope.
func (n BlockNames) HolderOf(holder int) *Symbol { return n.Find(Ordinary, holderName(holder)) }

// heldLengths counts those in scope, which are numbered from 1 without a gap.
func (n BlockNames) heldLengths() int {
	return sort.Search(math.MaxInt32, func(before int) bool { return n.HolderOf(before+1) == nil })
}

// LacksLengthOf reports whether a type that comes out of a block has a length that was held in there.
func (n BlockNames) LacksLengthOf(typ *ctype.Type) bool {
	for ; typ != nil; typ = typ.Elem {
		if typ.LengthHolder > 0 && n.HolderOf(typ.LengthHolder) == nil {
			return true
		}
	}
	return false
}
