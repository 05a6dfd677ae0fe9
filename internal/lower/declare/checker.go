// Package declare gives meanings to C's names and types: the scope of a file, the scopes of blocks, and the digests of both.
// It makes no code, and asks an Expressions about the expressions that a type holds.
package declare

import (
	"fmt"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/lower/ordered"
	"floyd/internal/syntax"
)

// A Checker gives meanings to the names and the types in one top-level declaration at a time, and collects the errors.
type Checker struct {
	File *FileScope
	// Fragment and Index are those of the declaration.
	Fragment *diag.Fragment
	Index    int
	// Base is the token from which the positions of the current statement count.
	Base int32
	// declaring is set while the file scope is being built. Afterwards it is only read.
	declaring   bool
	expressions Expressions

	blockScopes
	// Reads are the free names so far: the questions put to the file scope, with their answers.
	Reads ordered.Set[Read]
	// placed holds the annotations that stand where they belong, and PlacedCount counts those that are not definitions.
	placed      map[diag.Site]bool
	PlacedCount int

	// SharesRecords is set when the visible structs may be those of an earlier version, and so must not change.
	// CompletesRecord is set once a struct in a block is defined apart from its first mention.
	SharesRecords, CompletesRecord bool

	// BlockExternals are those so far.
	BlockExternals []BlockExternal

	Findings []diag.Finding
	// Broken is set by an error, be it here or in a declaration that was read.
	Broken bool
}

// Expressions answers what a type can ask about an expression. Only Typeof, VariableLength and Refuse make code that runs.
type Expressions interface {
	// TryConstant folds what may be an integer constant.
	TryConstant(syntax.Expr) Folded
	// TypeOf checks an expression that is not evaluated.
	TypeOf(syntax.Expr) *ctype.Type
	// Typeof is TypeOf, but evaluates an expression whose type has a variable length.
	Typeof(syntax.Expr) *ctype.Type
	// VariableLength evaluates the variable length of an array, and returns its LengthHolder.
	VariableLength(*syntax.ArrayOf) int
	// HasEffects reports whether an expression calls a function or assigns.
	HasEffects(syntax.Expr) bool
	// Initialized returns the type of an array at file scope, with the length that its initialiser gives it.
	Initialized(array *ctype.Type, declared *syntax.InitDeclarator) *ctype.Type
	// Refuse ends the paths that get here, because they need a feature that is not modelled.
	Refuse(at syntax.Node, feature string)
}

// Restart empties a checker, and keeps its buffers.
func (c *Checker) Restart(file *FileScope, expressions Expressions) {
	c.forget()
	*c = Checker{File: file, expressions: expressions, blockScopes: c.blockScopes}
}

// MoveTo starts reading a top-level declaration, in a block scope of its own.
func (c *Checker) MoveTo(index int) {
	c.Index, c.Fragment = index, c.File.Fragments[index]
	c.forget()
	c.Depth, c.placed, c.PlacedCount = 1, nil, 0
}

// Site returns that of a node in the current statement.
func (c *Checker) Site(at syntax.Node) diag.Site {
	return diag.Site{Fragment: c.Fragment, Token: c.Base + at.Pos()}
}

// MayReport is false once further errors are dropped, and so are not worth wording.
func (c *Checker) MayReport() bool { return len(c.Findings) < mostFindings }

// Report adds an error.
func (c *Checker) Report(finding diag.Finding) {
	c.Broken = true
	if c.MayReport() {
		c.Findings = append(c.Findings, finding)
	}
}

// Errorf reports an error in names or types.
func (c *Checker) Errorf(at syntax.Node, format string, args ...any) {
	c.Report(diag.Finding{Code: diag.Type, Message: fmt.Sprintf(format, args...), Site: c.Site(at)})
}

// unsupported reports a feature that acts although no path reaches it.
func (c *Checker) unsupported(at syntax.Node, message string) {
	c.Report(diag.Finding{Code: diag.Unsupported, Message: message, Site: c.Site(at)})
}

// Unbraced returns the one expression in a scalar's initialiser, or nil for "{}".
func (c *Checker) Unbraced(initializer syntax.Expr) syntax.Expr {
	for {
		list, isList := initializer.(*syntax.InitList)
		switch {
		case !isList:
			return initializer
		case len(list.Items) == 0:
			return nil
		case len(list.Items) > 1 || len(list.Items[0].Designators) > 0:
			c.Errorf(list, "the initialiser of a scalar must be one value")
		}
		initializer = list.Items[0].Value
	}
}
