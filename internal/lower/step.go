package lower

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
)

// A rule is the paper's attribute R: some code, with a hole for all that depends on where it stands.
// It names no block, scope, slot or loop of the code around it. An assembler fills those in.
type rule struct {
	steps []step
	// labels counts those that the steps use.
	labels label
}

// A label stands for a block of one rule.
type label int32

// A step is one thing to do to the graph that is being assembled.
type step interface{ assemble(*assembler) }

// The steps that make code. Where a block may start, live counts the temporaries that matter.
type (
	emit struct{ ir.Instruction }
	// start places a block, which the open one falls into.
	start struct {
		label
		live int32
	}
	jump struct{ label }
	// branch decides the innermost loop if decides is set.
	branch struct {
		site      diag.Site
		text      string
		condition ir.Expr
		fork
	}
	exit struct{ *ir.Return }
	// suspend sets the open block aside, unfinished, until resume.
	suspend struct{ label }
	resume  struct{ label }

	assert struct{ annotated[logic.Assertion] }
	assume struct{ annotated[logic.Assertion] }
	use    struct{ annotated[logic.Use] }

	// include is the rule of some statements that stand shift tokens later than when it was made.
	include struct {
		*part
		shift int32
	}
)

// An annotated is a checked annotation, with the local that each of its readings reads, or nil.
type annotated[T logic.Assertion | logic.Use] struct {
	meaning *T
	locals  []*ir.Variable
}

// The steps for variables.
type (
	// openBlock enters a C block, which gets a Scope only if objects live in it.
	openBlock struct {
		hasObjects bool
		live       int32
	}
	closeBlock struct{ live int32 }
	// declare gives a variable the next slot.
	declare struct {
		*ir.Variable
		lifetime
	}
	// temporary gives a scalar its place on the stack of slots after the variables'.
	temporary struct {
		*ir.Variable
		height int
	}
	// alias says that the included rules know a variable by an earlier version.
	alias struct{ earlier, current *ir.Variable }
	// expire takes its value from a struct, if that belongs to the innermost scope.
	expire struct{ *ir.Variable }
	// literal numbers a string among the equal ones of its holder.
	literal struct {
		*ir.StringAddress
		holder string
	}

	// These three add to the footprints of the open loops.
	writes       struct{ *ir.Variable }
	writesGlobal struct{ ir.Ref }
	calls        struct{ *ir.Call }
)

// A lifetime says which scope a variable belongs to.
type lifetime uint8

const (
	innermostScope lifetime = iota
	// outsideBlock is the scope around the innermost C block.
	outsideBlock
	wholeCall
)

// The steps for loops, switches and jumps.
type (
	enterLoop struct {
		site      diag.Site
		head      start
		endless   bool
		invariant annotated[logic.Assertion]
	}
	// enterBody and leaveBody stand around the body of a loop, where break and continue lead out of it.
	enterBody struct{ exit label }
	leaveBody struct{ live int32 }
	leaveLoop struct{}

	// enterSwitch sets the open block aside for the comparisons, which leaveSwitch makes.
	enterSwitch struct {
		site   diag.Site
		tag    ir.Expr
		scalar ctype.Scalar
		text   string
		exit   label
		live   int
	}
	// placeCase starts the block of a case. Its values are nil for the default, and if no value can lead there.
	placeCase struct {
		isDefault bool
		values    *caseValues
		// refused names what keeps the values from being known.
		refused string
		live    int32
	}
	leaveSwitch struct{}

	breakOut     struct{}
	continueLoop struct{}
	placeLabel   struct {
		name string
		live int32
	}
	goTo struct {
		site diag.Site
		name string
	}
)

// caseValues are those from low to high. The texts are as written, and the second is empty unless this is a range.
type caseValues struct {
	site              diag.Site
	low, high         int64
	lowText, highText string
}
