package declare

import (
	"math/bits"

	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

// The storage classes and function specifiers that each kind of declaration may have. What gcc only warns of is allowed.

const (
	storageClasses     = syntax.Typedef | syntax.Extern | syntax.Static | syntax.Auto | syntax.Register
	functionSpecifiers = syntax.Inline | syntax.Noreturn
)

// allowStorage reports any words but the allowed ones.
func (c *Checker) allowStorage(words *syntax.Specifiers, allowed syntax.Storage, what string) {
	if wrong := words.Storage &^ allowed; wrong != 0 {
		c.Errorf(words, "%s cannot be '%s'", what, wrong)
	}
}

// checkStorageClasses checks the words of a declaration against each other.
func (c *Checker) checkStorageClasses(words *syntax.Specifiers) {
	storage := words.Storage
	if InfersType(words) {
		storage &^= syntax.Auto
	}
	switch {
	case bits.OnesCount16(uint16(storage&storageClasses)) > 1:
		c.Errorf(words, "a declaration can have only one storage class")
	case storage&syntax.ThreadLocal != 0 && storage&(syntax.Typedef|syntax.Auto|syntax.Register|syntax.Constexpr) != 0:
		c.Errorf(words, "'_Thread_local' can stand only with 'static' or 'extern'")
	case storage&syntax.Constexpr != 0 && storage&(syntax.Typedef|syntax.Extern) != 0:
		c.Errorf(words, "'constexpr' cannot stand with '%s'", storage&storageClasses)
	}
}

// checkFunctionStorage checks a declaration that is not the definition.
func (c *Checker) checkFunctionStorage(declarator *syntax.Declarator, storage syntax.Storage) {
	switch wrong := storage & (syntax.Auto | syntax.Register | syntax.ThreadLocal | syntax.Constexpr); {
	case wrong != 0:
		c.Errorf(declarator, "the function '%s' cannot be '%s'", declarator.Name, wrong)
	case storage&syntax.Static != 0 && c.Depth > 0:
		c.Errorf(declarator, "the function '%s' cannot be declared static inside a block", declarator.Name)
	case find(declarator.Attributes, attribute.Alignas) != nil:
		c.Errorf(declarator, "a function cannot have _Alignas")
	}
}

func (c *Checker) checkVariableStorage(declared *syntax.InitDeclarator, storage syntax.Storage) {
	declarator := declared.Declarator
	namesRegister := find(declarator.Attributes, attribute.Register) != nil
	switch {
	case c.Depth == 0 && (storage&syntax.Auto != 0 || storage&syntax.Register != 0 && !namesRegister):
		c.Errorf(declarator, "'%s' cannot be '%s' at file scope", declarator.Name, storage&storageClasses)
	case c.Depth > 0 && storage&syntax.ThreadLocal != 0 && storage&(syntax.Static|syntax.Extern) == 0:
		c.Errorf(declarator, "in a block, '_Thread_local' needs 'static' or 'extern'")
	case storage&syntax.Register != 0 && find(declarator.Attributes, attribute.Alignas) != nil:
		c.Errorf(declarator, "a register variable cannot have _Alignas")
	case storage&syntax.Constexpr != 0 && declared.Init == nil:
		c.Errorf(declarator, "the constant '%s' needs an initialiser", declarator.Name)
	}
}

// CheckLoopDeclaration checks that the first clause of a for, which has just been read, declares only automatic variables.
func (c *Checker) CheckLoopDeclaration(d *syntax.Declaration) {
	c.allowStorage(&d.Specifiers, syntax.Auto|syntax.Register|syntax.Constexpr|functionSpecifiers, "the variable of a for loop")
	if c.File.Target.Standard.IsC23() || d.Specifiers.Storage&(syntax.Typedef|syntax.Extern|syntax.Static) != 0 {
		return
	}
	for named := c.Names.last; named != nil && named.depth == c.Depth; named = named.previous {
		if named.Kind != LocalSymbol && !c.File.LacksHeader {
			c.Errorf(d, "a for loop can declare only variables, and '%s' is none", named.Name)
		}
	}
}
