// Package synthesized holds the attributes of some statements that follow from those of their halves.
// With the hashes and the trees of package syntax they are the paper's K, and the tasks among them its V.
package synthesized

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/ordered"
	"floyd/internal/spec"
)

// Checked is what checking some text took from outside it, be the text evaluated or not.
type Checked struct {
	// Usages are what the annotations took from the logic's definitions.
	Usages   []*spec.Usage
	Statics  []Static
	Nonlocal nonlocal.Hash
}

// Emitted is what some code needs of the code around it and of other definitions.
type Emitted struct {
	// Called and Addressed are functions, and Mentioned variables.
	Called, Addressed, Mentioned ordered.Set[ir.Ref]
	// NeedsScope is set by a compound literal, which lives as long as the innermost C block.
	NeedsScope bool
	// Loops counts them all, and Tasks are numbered among them.
	Loops int
	Tasks []LoopTask
}

// A LoopTask is an outermost loop with an invariant. It is delayed until a project links the names that it needs.
type LoopTask struct {
	// Number and Site are those of the ir.Loop.
	Number int
	Site   diag.Site
}

// AddChecked adds what later text took, which stands shift tokens after where it was checked.
func (c *Checked) AddChecked(later *Checked, shift int32) {
	c.Usages = append(c.Usages, later.Usages...)
	for _, static := range later.Statics {
		static.shift += shift
		c.Statics = append(c.Statics, static)
	}
	c.Nonlocal.Join(later.Nonlocal)
}

// AddEmitted is AddChecked for code.
func (e *Emitted) AddEmitted(later *Emitted, shift int32) {
	e.Called.AddAll(later.Called.List)
	e.Addressed.AddAll(later.Addressed.List)
	e.Mentioned.AddAll(later.Mentioned.List)
	for _, task := range later.Tasks {
		task.Number, task.Site.Token = task.Number+e.Loops, task.Site.Token+shift
		e.Tasks = append(e.Tasks, task)
	}
	e.NeedsScope, e.Loops = e.NeedsScope || later.NeedsScope, e.Loops+later.Loops
}

// Compact drops what is of use only while more is added.
func (e *Emitted) Compact() {
	for _, set := range []*ordered.Set[ir.Ref]{&e.Called, &e.Addressed, &e.Mentioned} {
		*set = ordered.Set[ir.Ref]{List: set.List}
	}
}

// Needs are what some code asks of others.
type Needs struct {
	Calls, Addressed, Globals []ir.Ref
	// Usage is what its annotations took from the logic's definitions. It is nil in code without annotations.
	Usage *spec.Usage
}

// Refs returns the needs without a usage.
func (e *Emitted) Refs() Needs {
	return Needs{Calls: slices.Clip(e.Called.List), Addressed: slices.Clip(e.Addressed.List), Globals: slices.Clip(e.Mentioned.List)}
}
