package ir

import "floyd/internal/ctype"

// A Linkage is what the linker decides of a Program besides the definition of each name.
type Linkage struct {
	// Symbols gives, for a name whose address is taken, the one by which the whole program knows the function.
	// The Program links that too. It is zero for a weak function or variable that nothing defines.
	Symbols map[Ref]Ref
	// Addressed lists the functions that a pointer may lead to, each once.
	Addressed []Addressed
	// Constructors run before the program starts, and Destructors as it ends.
	// The groups are in order, and the order inside one is open.
	Constructors, Destructors [][]Ref
}

// An Addressed is a function whose address is taken. It may be the library's.
type Addressed struct {
	Symbol    Ref
	Signature Signature
	// Claims are those of the unit that defines it, and of each that takes its address.
	Claims Claims
}

// Claims are what declarations say of a function, and a compiler that sees through a pointer to it relies on.
// They leave out what a body or a contract in the same unit answers for.
type Claims struct {
	ctype.Claims
	Purity   Purity
	IsMalloc bool
}

// With returns the claims of both.
func (c Claims) With(other Claims) Claims {
	return Claims{c.Claims.With(other.Claims), max(c.Purity, other.Purity), c.IsMalloc || other.IsMalloc}
}

// SymbolOf returns the name by which the whole program knows something, which is zero if its address is null.
func (l *Linkage) SymbolOf(name Ref) Ref {
	if symbol, isListed := l.Symbols[name]; isListed {
		return symbol
	}
	return name
}

// IsNull reports whether a name is weak, and nothing defines it.
func (l *Linkage) IsNull(name Ref) bool {
	symbol, isListed := l.Symbols[name]
	return isListed && symbol == Ref{}
}

// Find returns the entry of a function whose address is taken, or nil.
func (l *Linkage) Find(symbol Ref) *Addressed {
	for i := range l.Addressed {
		if l.Addressed[i].Symbol == symbol {
			return &l.Addressed[i]
		}
	}
	return nil
}

// CallOf returns a call through a pointer as a compiler makes it that knows the function.
func (l *Linkage) CallOf(symbol Ref, call *Call) *Call {
	direct := call.Direct(symbol)
	if found := l.Find(symbol); found != nil {
		direct.Claims, direct.Purity, direct.IsMalloc = found.Claims.Claims, found.Claims.Purity, found.Claims.IsMalloc
	}
	return direct
}

// Fitting lists the functions that a call through a pointer of some type may run.
func (l *Linkage) Fitting(pointer Signature) (symbols []Ref) {
	for _, each := range l.Addressed {
		if pointer.Admits(each.Signature, false) {
			symbols = append(symbols, each.Symbol)
		}
	}
	return symbols
}

// RunAtEnd lists the destructors that a call runs, in their groups: all of them for the library's exit, and otherwise none.
func RunAtEnd(program Program, call *Call) [][]Ref {
	if call.Callee.Name != "exit" || call.Pointer != nil || program.Function(call.Callee) != nil {
		return nil
	}
	return program.Linkage().Destructors
}
