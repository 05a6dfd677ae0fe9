package code

import (
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/nonlocal"
	"floyd/internal/lower/ordered"
	"floyd/internal/spec"
)

// These attributes of some statements follow from those of their halves. With the hashes and the trees
// of package syntax they are the paper's K, and the tasks among them its V.

// checked is what checking some text took from outside it, be the text evaluated or not.
type checked struct {
	// usages are what the annotations took from the logic's definitions.
	usages   []*spec.Usage
	statics  []staticVariable
	nonlocal nonlocal.Hash
}

// emitted is what some code needs of the code around it and of other definitions.
type emitted struct {
	// called and addressed are functions, and mentioned variables.
	called, addressed, mentioned ordered.Set[ir.Ref]
	// needsScope is set by a compound literal, which lives as long as the innermost C block.
	needsScope bool
	// loops counts them all, and tasks are numbered among them.
	loops int
	tasks []LoopTask
}

// A LoopTask is an outermost loop with an invariant. It is delayed until a project links the names that it needs.
type LoopTask struct {
	// Number and Site are those of the ir.Loop.
	Number int
	Site   diag.Site
}

// addChecked adds what later text took, which stands shift tokens after where it was checked.
func (c *checked) addChecked(later *checked, shift int32) {
	c.usages = append(c.usages, later.usages...)
	for _, static := range later.statics {
		static.shift += shift
		c.statics = append(c.statics, static)
	}
	c.nonlocal.Join(later.nonlocal)
}

func (e *emitted) addEmitted(later *emitted, shift int32) {
	e.called.AddAll(later.called.List)
	e.addressed.AddAll(later.addressed.List)
	e.mentioned.AddAll(later.mentioned.List)
	for _, task := range later.tasks {
		task.Number, task.Site.Token = task.Number+e.loops, task.Site.Token+shift
		e.tasks = append(e.tasks, task)
	}
	e.needsScope, e.loops = e.needsScope || later.needsScope, e.loops+later.loops
}
