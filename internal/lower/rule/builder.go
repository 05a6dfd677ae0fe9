package rule

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/ir"
)

// A Builder writes a rule step by step.
type Builder struct {
	Rule
	// Live is the height of the stack of temporaries, and newest the last that was made.
	Live   int
	newest *ir.Variable
}

// Reset empties the builder, and keeps its buffer.
func (b *Builder) Reset() {
	clear(b.steps)
	*b = Builder{Rule: Rule{steps: b.steps[:0]}}
}

// Reserve makes room for so many steps.
func (b *Builder) Reserve(steps int) { b.steps = slices.Grow(b.steps, steps) }

// Finish returns the rule so far, which is good until the builder is reset.
func (b *Builder) Finish() Rule { return b.Rule }

// Separately returns, as a rule of its own, the steps that write adds.
func (b *Builder) Separately(write func()) Rule {
	first, labels := len(b.steps), b.labels
	b.labels = 0
	write()
	made := Rule{b.steps[first:], b.labels}.Clone()
	b.steps, b.labels = b.steps[:first], labels
	return made
}

// Length counts the steps so far.
func (b *Builder) Length() int { return len(b.steps) }

// Insert puts steps after the first so many.
func (b *Builder) Insert(after int, steps ...Step) { b.steps = slices.Insert(b.steps, after, steps...) }

// NewTemporary returns a scalar that lasts until Live is set back.
func (b *Builder) NewTemporary(scalar ctype.Scalar) *ir.Variable {
	b.newest = &ir.Variable{Slot: b.Live, Scalar: scalar, Size: scalar.Size()}
	b.Add(temporary{b.newest, b.Live})
	b.Live++
	return b.newest
}

// IsNewest reports whether a temporary is the last that was made, and on top of the stack.
func (b *Builder) IsNewest(variable *ir.Variable) bool {
	return variable == b.newest && variable.Slot == b.Live-1
}

// IsEmpty reports whether the code neither computes nor branches.
func (b *Builder) IsEmpty() bool {
	return !slices.ContainsFunc(b.steps, func(each Step) bool {
		switch each.(type) {
		case Emit, Start, *EnterLoop, PlaceLabel:
			return true
		}
		return false
	})
}

// Add appends a step.
func (b *Builder) Add(next Step) { b.steps = append(b.steps, next) }

// Emit appends an instruction.
func (b *Builder) Emit(next ir.Instruction) { b.Add(Emit{next}) }

// LastInstruction returns the one that has just been emitted, or nil if a block may have ended since.
func (b *Builder) LastInstruction() ir.Instruction {
	for _, each := range slices.Backward(b.steps) {
		switch each := each.(type) {
		case Emit:
			return each.Instruction
		case Declare, temporary, Literal, Writes, WritesGlobal, Calls:
		default:
			return nil
		}
	}
	return nil
}

// NewLabel returns one that no block has yet.
func (b *Builder) NewLabel() Label {
	b.labels++
	return b.labels - 1
}

// Start places the block of a label.
func (b *Builder) Start(at Label) { b.Add(Start{at, int32(b.Live)}) }

// Jump ends the open block, if there is one.
func (b *Builder) Jump(to Label) { b.Add(jump{to}) }
