package syntax

import "floyd/internal/diag"

// A Hash is a 128-bit digest of tokens and of the way that they were read. It holds no position.
type Hash [16]byte

// An Error is a syntax error, or a limit that was passed.
type Error struct {
	Code    diag.Code
	Message string
	// Token counts from the first token of the top-level declaration.
	Token int32
}

// A TopLevel is one top-level declaration. It is immutable and does not know where
// it stands, so a File shares it with the next one unless an edit changes it.
type TopLevel struct {
	// Width is the number of its tokens.
	Width int
	// Hash covers all its tokens, and Interface those before a function's body.
	Hash, Interface Hash
	// Names lists the functions, variables, typedef names and enumeration constants
	// that it declares at file scope. A broken declaration has those that can be told.
	Names []string
	// Annotations lists all its annotations in order, with any "var" that stands
	// where the AST has no place for it.
	Annotations []*Annotation
	// Exactly one of AST and Err is nil.
	AST External
	Err *Error
}
