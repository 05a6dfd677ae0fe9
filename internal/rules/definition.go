package rules

import (
	"github.com/zeebo/xxh3"

	"floyd/internal/diag"
	"floyd/internal/rules/ctype"
	"floyd/internal/rules/spec"
)

// A Digest stands for everything that some rules were made from. It holds no position
// and no file name, so equal digests mean equal rules and equal sites.
type Digest = xxh3.Uint128

// A Definition is what one unit says about a function or a variable with static storage.
// It is immutable, and is the same pointer in the next unit when nothing it read has changed.
type Definition struct {
	// Name is the name in its Ref. That of a static local starts with its function's and a dot.
	Name string
	// Function is set for a function; its Contract and Body are both nil for a bare prototype.
	Function *Function
	// Global is set for a variable, unless it is only declared extern.
	Global *Global
	// Static is set when other units cannot see the name.
	Static bool
	// Tentative is set for a variable that is defined without an initialiser.
	Tentative bool
	// Verify and Skip are the marks of those names.
	Verify, Skip bool
	// Broken is set when the definition has an error, so that its rules must not run.
	Broken bool
	// InterfaceIntact is set when no error touches the signature or the contract.
	InterfaceIntact bool
	// Promise is equal in two units when they give a function the same contract.
	Promise Digest
	// Interface covers a function's signature, marks and contract, or a variable's type.
	// Body covers a function's body with its interface, or a variable's initialiser.
	Interface, Body Dependencies

	findings []diag.Finding
	statics  map[string]*Definition
	typ      *ctype.Type
	inputs   inputs
}

// Agrees reports whether another unit gives the name a type that fits this one's.
func (d *Definition) Agrees(other *Definition) bool {
	return d.typ == nil || other.typ == nil || ctype.Linkable(d.typ, other.typ)
}

// Dependencies are what one part of a definition was made from, and what it leads to.
// The lists have no duplicates, and an order that Digest fixes.
type Dependencies struct {
	Digest Digest
	// Calls are the functions that it calls.
	Calls []Ref
	// Globals are the variables with static storage that it mentions, in code or annotations.
	Globals []Ref
	// Lemmas name the lemmas of the unit that it uses or that may rewrite its terms.
	Lemmas []string
	// Prelude holds the prelude's lemmas of that kind. Digest covers them.
	Prelude []*spec.Lemma
}

// A Lemma is a lemma of the unit, with the earlier lemmas that its proof may use.
type Lemma struct {
	Name  string
	Lemma *spec.Lemma
	Dependencies
}
