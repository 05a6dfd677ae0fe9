package ir

import "floyd/internal/diag"

// An Order marks out operands that C may evaluate in any order, and of which one makes a call.
// Their code stands from left to right, and no two of them share a temporary.
type Order struct {
	Site diag.Site
	Mark Mark
	// Depth counts the sets of operands around this one.
	Depth int
	// Fills is the variable that the operands initialise, if none of them can reach it.
	Fills *Variable
}

func (*Order) instruction() {}

// A Mark says what follows an Order.
type Mark uint8

// The marks. AfterOperands starts a block if its Depth is 0.
const (
	FirstOperand Mark = iota
	NextOperand
	AfterOperands
	// Update stands before the Load of ++ or +=. No call can come between that and the next Store.
	Update
)

// Apart checks that two unsequenced accesses, one of them a write, do not overlap. It holds if either
// was not made, which leaves its Address without a value, and it takes the values of both away.
type Apart struct {
	Site          diag.Site
	First, Second Stretch
}

func (*Apart) instruction() {}

// A Stretch is the memory that one access touches. Text is the lvalue as written.
type Stretch struct {
	Address *Variable
	Size    int64
	Text    string
}
