package symbolic

import (
	"strconv"
	"strings"

	"floyd/internal/logic"
	"floyd/internal/term"
)

// A Kind says what a variable stands for. The variable carries it, so it outlives the object.
type Kind uint8

const (
	// Plain is the kind of every other term.
	Plain Kind = iota
	// Allocation is the address of a block from malloc.
	Allocation
	// Local is the address of an automatic variable, whose name is the label. A temporary has none.
	Local
	// Global is the address of a static variable, whose name is the label.
	Global
	// StringLiteral is the address of a literal, whose text is the label.
	StringLiteral
	// Function is the address of a function, whose name is the label. No memory lies there.
	Function
	// Devices is the address under which a state keeps the registers of all devices.
	Devices
	// NoObject is the base of the pointers that are made from integers. It is really 0.
	NoObject
	// Input is a part of an input that may be endless.
	Input
	// Placed is the number of the address of a variable that no file defines, whose name is the label.
	Placed
)

// kindBits of a tag's number hold the kind, and the others a literal's alignment.
const kindBits = 4

// newVariable returns a variable of a kind. Its name is one that no annotation can write, and nothing reads it back.
func newVariable(kind Kind, label string, serial int, sort term.Sort) *term.Term {
	name := [...]string{Allocation: "&malloc", Local: "&local ", Global: "&global ", StringLiteral: "&literal ", Function: "&function ", Devices: "&devices", NoObject: "#nowhere", Input: "#input", Placed: "#placed "}[kind]
	return term.TaggedVar(name+label, &term.Tag{Kind: uint8(kind), Text: label}, serial, sort)
}

// Literal returns the address of a string literal, which is the same on every path.
// The identity tells it from others with the same text.
func Literal(text, identity string) Value { return AlignedLiteral(text, identity, 0) }

// AlignedLiteral is Literal for wide characters of so many bytes.
func AlignedLiteral(text, identity string, align int64) Value {
	tag := &term.Tag{Kind: uint8(StringLiteral) | uint8(align)<<kindBits, Text: text}
	return Value{Base: term.TaggedVar("&literal "+strconv.Quote(identity)+strings.Repeat("L", int(align))+"\x00"+text, tag, 1, term.IntSort)}
}

// AlignmentOf returns what AlignedLiteral was given.
func AlignmentOf(literal *term.Term) int64 { return int64(literal.Tag().Kind >> kindBits) }

// DevicesBase returns the one variable of the kind Devices.
func DevicesBase() *term.Term { return newVariable(Devices, "", 1, term.IntSort) }

// PlacedNumber returns the variable of the kind Placed for a name, which is the same on every path.
func PlacedNumber(name string) *term.Term { return newVariable(Placed, name, 1, term.IntSort) }

// FunctionAddress returns the address of the function that a unit knows by a name, which is the same on every path.
// Two that differ in either are different functions, so the caller links the name first.
func FunctionAddress(function logic.Ref) Value {
	return Value{Base: newVariable(Function, function.Name+"\x00"+function.Unit, 1, term.IntSort)}
}

// FunctionOf undoes FunctionAddress, for a term that is just such an address.
func FunctionOf(t *term.Term) (function logic.Ref, isOne bool) {
	if t == nil || KindOf(t) != Function {
		return logic.Ref{}, false
	}
	function.Name, function.Unit, _ = strings.Cut(t.Tag().Text, "\x00")
	return function, true
}

// IsConstantName reports whether a variable stands for the same thing in every state, so that no renaming may change it.
func IsConstantName(variable *term.Term) bool {
	kind := KindOf(variable)
	return kind == StringLiteral || kind == Function || kind == Devices || kind == NoObject || kind == Placed
}

// KindOf returns what a term stands for.
func KindOf(t *term.Term) Kind { return Kind(t.Tag().Kind % (1 << kindBits)) }

// LabelOf returns the name or the text that goes with a variable's kind.
func LabelOf(t *term.Term) string {
	if function, isOne := FunctionOf(t); isOne {
		return function.Name
	}
	return t.Tag().Text
}

// IsObject reports whether a term is the address of an object or a function that the task itself knows.
func IsObject(t *term.Term) bool {
	kind := KindOf(t)
	return Allocation <= kind && kind <= Devices
}

// IsNowhereBase reports whether a term is the base of the pointers that are made from integers.
func IsNowhereBase(t *term.Term) bool { return KindOf(t) == NoObject }
