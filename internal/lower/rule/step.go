// Package rule holds code with holes for all that depends on where it stands, and assembles it into the graphs of package ir.
package rule

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
)

// A Rule is the paper's attribute R: some code, with a hole for all that depends on where it stands.
// It names no block, scope, slot or loop of the code around it. An assembler fills those in.
type Rule struct {
	steps []Step
	// labels counts those that the steps use.
	labels Label
}

// Clone returns a rule that shares no buffer with a builder.
func (r Rule) Clone() Rule { return Rule{slices.Clone(r.steps), r.labels} }

// A Label stands for a block of one rule.
type Label int32

// A Step is one thing to do to the graph that is being assembled.
type Step interface{ assemble(*assembler) }

// The steps that make code. Where a block may start, Live counts the temporaries that matter.
type (
	Emit struct{ ir.Instruction }
	// Start places a block, which the open one falls into.
	Start struct {
		Label
		Live int32
	}
	jump struct{ Label }
	// Branch decides the innermost loop if Decides is set.
	Branch struct {
		Site      diag.Site
		Text      string
		Condition ir.Expr
		Fork
	}
	Exit struct{ *ir.Return }
	// Suspend sets the open block aside, unfinished, until Resume.
	Suspend struct{ Label }
	Resume  struct{ Label }

	Assert struct{ Annotated[logic.Assertion] }
	Assume struct{ Annotated[logic.Assertion] }
	Use    struct{ Annotated[logic.Use] }

	// Include is the rule of some statements that stand Shift tokens later than when it was made.
	Include struct {
		*Rule
		Shift int32
	}
)

// An Annotated is a checked annotation, with the local that each of its readings reads, or nil.
type Annotated[T logic.Assertion | logic.Use] struct {
	Meaning *T
	Locals  []*ir.Variable
}

// The steps for variables.
type (
	// OpenBlock enters a C block, which gets a Scope only if objects live in it.
	OpenBlock struct {
		HasObjects bool
		Live       int32
	}
	CloseBlock struct{ Live int32 }
	// OpenScope gives the rest of the innermost C block a Scope of its own.
	OpenScope struct{ Live int32 }
	// Declare gives a variable the next slot.
	Declare struct {
		*ir.Variable
		Lifetime
	}
	// temporary gives a scalar its place on the stack of slots after the variables'.
	temporary struct {
		*ir.Variable
		height int
	}
	// Alias says that the included rules know a variable by an earlier version.
	Alias struct{ Earlier, Current *ir.Variable }
	// Expire takes its value from a struct, if that belongs to the innermost scope.
	Expire struct{ *ir.Variable }
	// Literal numbers a string among the equal ones of its holder.
	Literal struct {
		*ir.StringAddress
		Holder string
	}

	// These three add to the footprints of the open loops.
	Writes       struct{ *ir.Variable }
	WritesGlobal struct{ ir.Ref }
	Calls        struct{ *ir.Call }
)

// A Lifetime says which scope a variable belongs to.
type Lifetime uint8

// The lifetimes.
const (
	InnermostScope Lifetime = iota
	// OutsideBlock is the scope around the innermost C block.
	OutsideBlock
	// OutermostScope is that of the function's own block.
	OutermostScope
	WholeCall
)

// The steps for loops, switches and jumps.
type (
	EnterLoop struct {
		Site      diag.Site
		Head      Start
		Endless   bool
		Invariant Annotated[logic.Assertion]
	}
	// EnterBody and LeaveBody stand around the body of a loop, where break and continue lead out of it.
	EnterBody struct{ Exit Label }
	LeaveBody struct{ Live int32 }
	LeaveLoop struct{}

	// EnterSwitch sets the open block aside for the comparisons, which LeaveSwitch makes.
	EnterSwitch struct {
		Site   diag.Site
		Tag    ir.Expr
		Scalar ctype.Scalar
		Text   string
		Exit   Label
		Live   int
	}
	// PlaceCase starts the block of a case. Its values are nil for the default, and if no value can lead there.
	PlaceCase struct {
		IsDefault bool
		Values    *CaseValues
		// Refused names what keeps the values from being known.
		Refused string
		Live    int32
	}
	LeaveSwitch struct{}

	BreakOut     struct{}
	ContinueLoop struct{}
	PlaceLabel   struct {
		Name string
		Live int32
	}
	GoTo struct {
		Site diag.Site
		Name string
	}
)

// CaseValues are those from the constant Low to High. The texts are as written, and the second is empty unless this is a range.
type CaseValues struct {
	Site              diag.Site
	Low, High         ir.Expr
	LowText, HighText string
}

// Refusal stands for a feature that is not modelled.
func Refusal(site diag.Site, feature string) *ir.Fail {
	return &ir.Fail{Site: site, Code: diag.Unsupported, Message: feature + " is not supported"}
}

// A Fork is where a condition leads. It may decide the innermost loop.
type Fork struct {
	Yes, No Label
	Decides bool
}
