package spec

import (
	"math/big"

	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/logic"
)

// A Source is an annotation token with its place. The site's Part is ignored.
type Source struct {
	Token cpp.Token
	Site  diag.Site
}

// Names gives the meaning of C's names at one place in a program.
type Names interface {
	// Lookup finds an ordinary identifier.
	Lookup(name string) (Symbol, bool)
	// Tag returns the type that has a tag, or nil.
	Tag(tag string) *ctype.Type
	// Visible lists the variables and constants in scope. It is only asked for suggestions.
	Visible() []string
}

// A SymbolKind says what a C name stands for.
type SymbolKind uint8

// The kinds of symbol. A static local is a GlobalSymbol.
const (
	LocalSymbol SymbolKind = iota
	ParameterSymbol
	GlobalSymbol
	ConstantSymbol
	FunctionSymbol
	TypedefSymbol
)

// A Symbol is the meaning of a C name.
type Symbol struct {
	Kind SymbolKind
	// Type is set for variables and typedefs. A parameter's has already decayed.
	Type *ctype.Type
	// Slot and InMemory are set for locals and parameters.
	Slot     int
	InMemory bool
	// Global is set for globals.
	Global logic.Ref
	// Value is set for enum constants, and may be set for a const global integer.
	Value *big.Int
}
