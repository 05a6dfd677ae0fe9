package rules

import (
	"iter"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// A Unit holds the rules of one translation unit. It is immutable and safe to share.
type Unit struct{}

// Changes says how a unit differs from the one it was updated from.
type Changes struct {
	// Names are those of the definitions that are new, gone or different, static locals included.
	Names []string
	// Lemmas is set when the lemmas may differ.
	Lemmas bool
}

// NewUnit gives a parsed file its rules. The path goes into Refs and Fragments, never into digests.
func NewUnit(path string, tokens *cpp.Unit, file *syntax.File) *Unit { return nil }

// Update returns what NewUnit would, given the delta from u's file to this one.
func (u *Unit) Update(tokens *cpp.Unit, file *syntax.File, delta syntax.Delta) (*Unit, Changes) {
	return nil, Changes{}
}

// Lookup returns the function or variable that a Ref of this unit names, or nil.
func (u *Unit) Lookup(name string) *Definition { return nil }

// Definitions yields the functions and variables at file scope, in the order of their first declarations.
func (u *Unit) Definitions() iter.Seq[*Definition] { return nil }

// Lemmas returns the unit's lemmas in source order.
func (u *Unit) Lemmas() []*Lemma { return nil }

// Findings returns the unit's errors, syntax errors included, in a fixed order.
func (u *Unit) Findings() []diag.Finding { return nil }

// Declaration returns the top-level declaration that a Fragment of this unit names.
func (u *Unit) Declaration(fragment string) (syntax.Placed, bool) { return syntax.Placed{}, false }
