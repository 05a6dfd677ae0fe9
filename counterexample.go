package floyd

import (
	"slices"

	"floyd/internal/diag"
)

// A Counterexample shows how an obligation fails, in the program's own terms.
type Counterexample struct {
	// Confirmed says that running the code on these inputs hits the error. If it is
	// false, Values is only the state that the proof had, which no run may reach.
	Confirmed bool
	// Unannotated says that no annotation has a part in the proof, so none can be what is wrong.
	Unannotated bool
	Values      []Value
	// Nondet holds, in decimal, what scanf, __VERIFIER_nondet_* and registers gave, in order. A floating one may be "inf" or "nan", with a sign.
	Nondet []string
	// Steps is the run that confirmed it, if the options ask for that. The last one is the error.
	Steps []Step
}

// A Value is one input of a counterexample, such as x and "list [3, 1]".
type Value struct {
	Name, Value string
}

// A Step says what a run has just done, and shows a bounded part of its state after that.
type Step struct {
	Message string
	Position
	// Skipped counts the steps before this one that were left out of a long run.
	Skipped int
	// Frames are the innermost calls in progress, outermost first.
	Frames  []Frame
	Objects []Object
}

// A Frame holds the variables of one call that are not objects in memory.
type Frame struct {
	Function  string
	Variables []Cell
}

// An Object is an allocated block, which has no name, or a variable in memory.
type Object struct {
	// Number counts from 1, and is the same at each step.
	Number int
	Name   string
	Freed  bool
	Cells  []Cell
}

// A Cell is a variable, a field or an element.
type Cell struct {
	// Value is such as "3", "NULL", "#2" for a pointer to object 2, or "?" where there is none.
	Name, Value string
	// Target is the number of the object that the value points into, or 0. The step may lack that object.
	Target int
}

func newCounterexample(of diag.Diagnostic) *Counterexample {
	found := of.Counterexample
	if found == nil {
		return nil
	}
	counterexample := &Counterexample{Confirmed: found.Confirmed, Unannotated: of.Unannotated, Nondet: slices.Clone(found.Nondet)}
	for _, value := range found.Values {
		counterexample.Values = append(counterexample.Values, Value(value))
	}
	for _, step := range of.Steps {
		counterexample.Steps = append(counterexample.Steps, newStep(step))
	}
	return counterexample
}

func newStep(placed diag.PlacedStep) Step {
	step := Step{Message: placed.Message, Position: newPosition(placed.Location), Skipped: placed.Skipped}
	for _, frame := range placed.Frames {
		step.Frames = append(step.Frames, Frame{frame.Function, newCells(frame.Variables)})
	}
	for _, object := range placed.Objects {
		step.Objects = append(step.Objects, Object{object.Number, object.Name, object.Freed, newCells(object.Cells)})
	}
	return step
}

func newCells(found []diag.Cell) []Cell {
	cells := make([]Cell, len(found))
	for i, cell := range found {
		cells[i] = Cell(cell)
	}
	return cells
}
