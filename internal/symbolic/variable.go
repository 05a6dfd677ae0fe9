package symbolic

import (
	"strconv"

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
	// NoObject is the base of the pointers that are made from integers. It is really 0.
	NoObject
	// Input is a part of an input that may be endless.
	Input
)

// newVariable returns a variable of a kind. Its name is one that no annotation can write, and nothing reads it back.
func newVariable(kind Kind, label string, serial int, sort term.Sort) *term.Term {
	name := [...]string{Allocation: "&malloc", Local: "&local ", Global: "&global ", StringLiteral: "&literal ", NoObject: "#nowhere", Input: "#input"}[kind]
	return term.TaggedVar(name+label, &term.Tag{Kind: uint8(kind), Text: label}, serial, sort)
}

// Literal returns the address of a string literal, which is the same on every path.
// The identity tells it from others with the same text.
func Literal(text, identity string) Value {
	tag := &term.Tag{Kind: uint8(StringLiteral), Text: text}
	return Value{Base: term.TaggedVar("&literal "+strconv.Quote(identity)+"\x00"+text, tag, 1, term.IntSort)}
}

// KindOf returns what a term stands for.
func KindOf(t *term.Term) Kind { return Kind(t.Tag().Kind) }

// LabelOf returns the name or the text that goes with a variable's kind.
func LabelOf(t *term.Term) string { return t.Tag().Text }

// IsObject reports whether a term is the address of an object that the task itself knows.
func IsObject(t *term.Term) bool {
	kind := KindOf(t)
	return Allocation <= kind && kind <= StringLiteral
}

// IsNowhereBase reports whether a term is the base of the pointers that are made from integers.
func IsNowhereBase(t *term.Term) bool { return KindOf(t) == NoObject }
