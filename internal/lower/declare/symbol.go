package declare

import (
	"floyd/internal/ctype"
	"floyd/internal/ir"
)

// A Namespace is one of C's: the ordinary identifiers, or the tags.
type Namespace uint8

// The namespaces.
const (
	Ordinary Namespace = iota
	Tags
	namespaces
)

// A SymbolKind says what a name stands for.
type SymbolKind uint8

// The kinds of symbol.
const (
	LocalSymbol SymbolKind = iota
	GlobalSymbol
	FunctionSymbol
	ConstantSymbol
	// TypeSymbol is a typedef name or a tag.
	TypeSymbol
	// BrokenSymbol is a name from a declaration that does not parse, or that the parser refuses.
	BrokenSymbol
)

// A Meaning is all that code may learn about a name.
type Meaning struct {
	Kind SymbolKind
	Type *ctype.Type
	// Value is that of an enumeration constant or of a const integer, if Known is set.
	Value int64
	Known bool
	// Defined is set for a function with a body in this unit, and for an enumeration with its constants.
	Defined bool
	// Annotated is set for a function that has an annotated prototype.
	Annotated bool
	// Prototyped is set for a function when a prototype is in scope.
	Prototyped bool
	// Attributes are those of all the declarations.
	Attributes Attributes
	// Inline and SaysStatic are set for a function that a declaration calls so.
	Inline, SaysStatic bool
	IsThreadLocal      bool
	// IsOnlyExtern is set for a variable that every declaration calls extern.
	IsOnlyExtern bool
}

// A Symbol is a name as one definition sees it. It does not change after its declaration.
type Symbol struct {
	Meaning
	Name string
	// LinkName is the name in the Ref of a global or a function.
	LinkName string
	// Variable is set for a local, and Position is that of its declarator.
	Variable *ir.Variable
	Position int32
	// IsRegister is set for a local that is declared so, and has no address.
	Parameter, IsRegister bool
	// Escapes is set for a local that is in memory because its address is taken, and IsUnset for one without an initialiser.
	Escapes, IsUnset bool
	// ClaimsMore is set if a declaration in a block adds attributes, which the definition does not see.
	ClaimsMore bool

	// depth counts the blocks around the declaration, and Level the symbols of the open blocks up to this one.
	depth, Level int
	space        Namespace
	previous     *Symbol
}

// NewVariable returns an unnamed variable of a type.
func NewVariable(typ *ctype.Type) *ir.Variable {
	return &ir.Variable{Type: typ, Scalar: typ.Scalar, Size: typ.Size(), Align: typ.Align(), InMemory: !typ.IsScalar()}
}
