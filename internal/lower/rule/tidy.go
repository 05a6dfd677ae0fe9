package rule

import (
	"slices"

	"floyd/internal/ir"
)

// tidy sends jumps past the blocks that only pass control on, drops
// the blocks that nothing reaches, and numbers the others.
func tidy(blocks []*ir.Block, loops []*ir.Loop) []*ir.Block {
	if len(blocks) == 1 {
		return blocks
	}
	number(blocks)
	for _, block := range slices.Backward(blocks) {
		eachTarget(block, func(target **ir.Block) { *target = destination(*target) })
	}
	// A loop with an invariant is a task even where no path leads to it.
	pending := []*ir.Block{blocks[0]}
	for _, loop := range loops {
		pending = append(pending, loop.Head)
	}
	reached := make([]bool, len(blocks))
	for len(pending) > 0 {
		block := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !reached[block.Index] {
			reached[block.Index] = true
			eachTarget(block, func(target **ir.Block) { pending = append(pending, *target) })
		}
	}
	blocks = slices.DeleteFunc(blocks, func(block *ir.Block) bool { return !reached[block.Index] })
	number(blocks)
	return blocks
}

func number(blocks []*ir.Block) {
	for index, block := range blocks {
		block.Index = index
	}
}

func eachTarget(block *ir.Block, visit func(**ir.Block)) {
	switch exit := block.Exit.(type) {
	case *ir.Jump:
		visit(&exit.Target)
	case *ir.Branch:
		visit(&exit.Then)
		visit(&exit.Else)
	}
}

// destination returns the block that an empty one falls into, if nothing happens on the way, or else the block.
func destination(block *ir.Block) *ir.Block {
	jump, jumps := block.Exit.(*ir.Jump)
	if !jumps || len(block.Instructions) > 0 || jump.Site.Fragment != nil || isHead(block) {
		return block
	}
	next := jump.Target
	if isHead(next) || next.Index < block.Index || next.Loop != block.Loop || next.Scope != block.Scope {
		return block
	}
	return next
}

func isHead(block *ir.Block) bool { return block.Loop != nil && block.Loop.Head == block }
