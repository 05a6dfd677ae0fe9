// Package order plans the evaluation of operands whose order C leaves open.
// It cuts their code into moves, and finds the moves that may meet.
package order

import (
	"slices"

	"floyd/internal/diag"
	"floyd/internal/effect"
	"floyd/internal/ir"
)

// A Plan is the code of an expression whose order is open, as moves that can be made in several orders.
type Plan struct {
	Site diag.Site
	// Moves are in the order of the code, from First on, and Entries holds the first of each later block.
	Moves   []*Move
	First   *Move
	Entries map[*ir.Block]*Move
	// After is the block that follows.
	After *ir.Block
	// Checks holds the ir.Apart instructions, which wait until all the operands have run.
	Checks Move

	// MayMatter is set if two moves may meet, SharesData if that is more than one stopping the other,
	// and Writes if a move may write.
	MayMatter, SharesData, Writes bool
	// IsByContract is set if the code only computes, reads, and calls by contract without a stream.
	IsByContract bool
	// IsIrregular is set if it has scopes, loops or ways out of its own.
	IsIrregular bool
}

// A Move is what an operand does without another coming between.
type Move struct {
	Instructions []ir.Instruction
	// Branch is set for the branch that ends Block. Any other move leads to Next.
	Branch *ir.Branch
	Block  *ir.Block
	Next   *Move
	// opens is set if the move starts the operands of a group, and ends if it is the last of its operand.
	opens *group
	ends  bool

	operand *operand
	// may is all that the move may do, and Unseen what a run of it would not show.
	may, Unseen effect.Set
	// IsContested is set if it may meet a move of another operand, or stop one from being made.
	IsContested bool
	// opensLater is set if a later move opens a group.
	opensLater bool
	text       string
}

// A group is the operands of one operator, which C may evaluate in any order.
type (
	group struct {
		outer  *operand
		starts []*Move
		after  *Move
	}
	operand struct {
		group *group
		depth int
	}
)

func (s *operand) isInside(outer *group) bool {
	for ; s != nil; s = s.group.outer {
		if s.group == outer {
			return true
		}
	}
	return false
}

// IsUnorderedWith reports whether two moves lie in different operands of one group.
func (v *Move) IsUnorderedWith(other *Move) bool {
	one, two := v.operand, other.operand
	for one != nil && two != nil && one.group != two.group {
		if one.depth >= two.depth {
			one = one.group.outer
		} else {
			two = two.group.outer
		}
	}
	return one != nil && two != nil && one != two
}

// Meets reports whether it may matter which of two moves is made first.
func (v *Move) Meets(other *Move) bool {
	return v.may.SharesData(other.may) || v.may.Stops || other.may.Stops
}

// mayFail is false for the moves that only pass control or a value on.
func (v *Move) mayFail() bool {
	return v.Branch != nil || slices.ContainsFunc(v.Instructions, func(instruction ir.Instruction) bool {
		assign, assigns := instruction.(*ir.Assign)
		if !assigns {
			return true
		}
		_, isConstant := assign.Value.(*ir.Constant)
		return !isConstant
	})
}

// Threads holds the next move of each operand that is in progress, from left to right.
type Threads []*Move

// Start returns the threads before any move.
func (p *Plan) Start() Threads { return Threads{p.First} }

// After returns the threads once a move has been made that leads to next.
func (t Threads) After(made, next *Move) Threads {
	at := slices.Index(t, made)
	switch {
	case made.opens != nil:
		return slices.Concat(t[:at], made.opens.starts, t[at+1:])
	case !made.ends:
		return slices.Concat(t[:at], Threads{next}, t[at+1:])
	}
	rest, closed := slices.Concat(t[:at], t[at+1:]), made.operand.group
	if closed.outer == nil || slices.ContainsFunc(rest, func(other *Move) bool { return other.operand.isInside(closed) }) {
		return rest
	}
	return slices.Insert(rest, at, closed.after)
}

// HasOneOrder reports whether all the moves that are left can be made in one order only.
func (t Threads) HasOneOrder() bool {
	return len(t) == 1 && t[0].operand.group.outer == nil && !t[0].opensLater
}

// RemarksOn says, of each move but the leftmost, what it means to make it first.
func RemarksOn(moves []*Move, leftmost *Move) []string {
	remarks := make([]string, len(moves))
	for i, each := range moves {
		if each != leftmost {
			remarks[i] = "C leaves the order open, and here " + each.text + " before " + leftmost.text
		}
	}
	return remarks
}
