package diag

import "floyd/internal/source"

// A Step is one moment of a confirmed run, which ends at the error.
type Step struct {
	Site Site
	Moment
}

// A PlacedStep is a step that has been placed in the files as they are now.
type PlacedStep struct {
	Location source.Location
	Moment
}

// A Moment says what a run has just done, and shows the state after that.
type Moment struct {
	// Message is such as "`swap` is called" or "`x->next` becomes #2".
	Message string
	// Skipped counts the steps before this one that were left out of a long run.
	Skipped int
	// Frames are the innermost calls in progress, outermost first.
	Frames []Frame
	// Objects are sorted by number.
	Objects []Object
}

// A Frame holds the variables of one call that are in scope and not in memory.
type Frame struct {
	Function  string
	Variables []Cell
}

// An Object is a block, a global, or a variable that is in memory.
type Object struct {
	// Number counts from 1, and is the same at each step. Values write a pointer to it as "#2".
	Number int
	// Name is that of a variable. It is empty for a block.
	Name string
	// Freed is set for an object whose life has ended, and that something still points to.
	Freed bool
	Cells []Cell
}

// A Cell is a variable, a field such as "next", or an element such as "[0]".
type Cell struct {
	Name string
	// Value is such as "3", "NULL", "#2", "#2+8", or "?" where there is none.
	Value string
	// Target is the number of the object that the value points into, or 0. That object may be left out.
	Target int
}
