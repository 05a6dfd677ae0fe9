package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/syntax"
)

// A Digest stands for everything that some rules were made from. It holds no position
// and no file name, so equal digests mean equal rules and equal sites.
type Digest = key.Key

// A Definition is what one unit says about a function or a variable with static storage.
// It is immutable, and is the same pointer in the next unit when nothing it read has changed.
type Definition struct {
	// Name is the name in its Ref. That of a static local starts with its function's and a dot.
	Name string
	// Function is set for a function; its Contract and Body are both nil for a bare prototype.
	Function *ir.Function
	// Global is set for a variable, unless it is only declared extern.
	Global *ir.Global
	// Static is set when other units cannot see the name.
	Static bool
	// Tentative is set for a variable that is defined without an initialiser.
	Tentative bool
	// Weak and Inline are set when a declaration says so. Another file may then hold the definition that counts.
	Weak, Inline bool
	// Refused says why, if a declaration of the name is not supported. That may have defined it.
	Refused string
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
	text     syntax.Hash
}

// Agrees reports whether another unit defines the name with a type that fits this one's.
// A variable that is declared const must not change, and one that is volatile must be so everywhere.
func (d *Definition) Agrees(other *Definition) bool {
	return d.typ == nil || other.typ == nil ||
		ctype.Linkable(d.typ, other.typ) && d.typ.HasVolatile() == other.typ.HasVolatile() && (other.typ.IsConst() || !d.typ.IsConst())
}

// IsCopyOf reports whether two units define a name by the same tokens with the same meaning, as they do when a header holds them.
func (d *Definition) IsCopyOf(other *Definition) bool { return d.text == other.text && d.Agrees(other) }

// Dependencies are what one part of a definition was made from, and what it leads to.
// The lists have no duplicates, and an order that Digest fixes.
type Dependencies struct {
	Digest Digest
	// Calls are the functions that it calls.
	Calls []ir.Ref
	// Globals are the variables with static storage that it mentions, in code or annotations.
	Globals []ir.Ref
	// Lemmas name the lemmas of the unit that it uses or that may rewrite its terms.
	Lemmas []string
	// Prelude holds the prelude's lemmas of that kind. Digest covers them.
	Prelude []*logic.Lemma
}

// A Lemma is a lemma of the unit, with the earlier lemmas that its proof may use.
type Lemma struct {
	Name  string
	Lemma *logic.Lemma
	Dependencies
}
