package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/key"
	"floyd/internal/logic"
	"floyd/internal/lower/code"
	"floyd/internal/lower/declare"
	"floyd/internal/lower/synthesized"
	"floyd/internal/syntax"
)

// A Digest stands for everything that some rules were made from. It holds no position
// and no file name, so equal digests mean equal rules and equal sites.
type Digest = key.Key

// A Definition is what one unit says about a function or a variable with static storage.
// It is immutable, and is the same pointer in the next unit when nothing it read has changed.
type Definition struct {
	// Name is the name in its Ref. That of a static local is made up, and is no identifier.
	Name string
	// Global is set for a variable, unless it is only declared extern.
	Global *ir.Global
	// Static is set when other units cannot see the name.
	Static bool
	// Tentative is set for a variable that is defined without an initialiser.
	Tentative bool
	// Weak and Inline are set when a declaration says so. Another file may then hold the definition that counts.
	Weak, Inline bool
	// Alias is the symbol that the name stands for, and Label the one that it has for the linker. Either may be empty.
	Alias, Label string
	// Constructor and Destructor are 0, or 1 more than the priority with which the function runs before or after main.
	Constructor, Destructor int32
	// OfPointer is set for the function without a body that holds the contract of a function pointer.
	OfPointer bool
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

	// LoopTasks are in source order. With the function's own task, which its marks and contract decide, they are the paper's attribute V.
	LoopTasks []synthesized.LoopTask

	// function is nil for a variable. If assembled is set, it lacks the body and the invariants that this adds.
	function  *ir.Function
	assembled func() *ir.Function
	hasBody   bool
	// version is nil unless the function is long enough to have parts, and lowered counts the statements that were not reused.
	version *code.Version
	lowered int

	findings []diag.Finding
	// externals are what only its blocks declare, which the unit compares with those of other definitions.
	externals []declare.BlockExternal
	statics   map[string]*Definition
	typ       *ctype.Type
	inputs    inputs
	text      syntax.Hash
}

// DeclaresExternals reports whether a block of the function declares a name with linkage that the file scope lacks.
// The body then bears on the others that do.
func (d *Definition) DeclaresExternals() bool { return len(d.externals) > 0 }

// mayBeFaulty reports whether the unit's findings must look at it.
func (d *Definition) mayBeFaulty() bool { return len(d.findings) > 0 || d.DeclaresExternals() }

// IsFunction is false for a nil definition, as are HasBody and HasContract.
func (d *Definition) IsFunction() bool { return d != nil && d.function != nil }

// HasBody reports whether the unit has the function's code.
func (d *Definition) HasBody() bool { return d != nil && d.hasBody }

// HasContract reports whether a declaration gives the function one.
func (d *Definition) HasContract() bool { return d.IsFunction() && d.function.Contract != nil }

// Signature returns a function with its contract, and with no body and no invariants.
func (d *Definition) Signature() *ir.Function {
	signature := *d.function
	signature.Body, signature.Invariants = nil, nil
	return &signature
}

// Function returns nil for a variable, and otherwise always the same pointer. After an edit
// to a long function, the first call assembles the graph, which costs the function's length.
func (d *Definition) Function() *ir.Function {
	if d.assembled != nil {
		return d.assembled()
	}
	return d.function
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
	// Calls are the functions that it calls, and the contracts of its function pointers.
	Calls []ir.Ref
	// Addressed are the functions whose address it takes, in code or annotations.
	Addressed []ir.Ref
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
