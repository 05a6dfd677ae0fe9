package order

import (
	"slices"

	"floyd/internal/ir"
)

// A planReader cuts code into moves.
type planReader struct {
	*Plan
	// open holds the operand at each depth, and link is where the next move goes.
	open []*operand
	link **Move
	here *ir.Block
}

// readPlan reads the operands that start at an instruction of the first block.
func readPlan(blocks []*ir.Block, at int) *Plan {
	start := blocks[0]
	r := &planReader{Plan: &Plan{Site: start.Instructions[at].(*ir.Order).Site, Entries: map[*ir.Block]*Move{}}}
	r.link = &r.First
	var jumps []*Move
	for _, r.here = range blocks {
		r.IsIrregular = r.IsIrregular || r.here.Scope != start.Scope || r.here.Loop != start.Loop
		if r.here != start {
			at, r.link = 0, nil
			r.Entries[r.here] = r.add(&Move{})
		}
		if r.read(r.here.Instructions[at:]); len(r.open) == 0 {
			break
		}
		exit := r.add(&Move{})
		switch way := r.here.Exit.(type) {
		case *ir.Branch:
			exit.Branch = way
			r.IsIrregular = r.IsIrregular || min(way.Then.Index, way.Else.Index) <= r.here.Index
		case *ir.Jump:
			r.IsIrregular = r.IsIrregular || way.Target.Index <= r.here.Index || way.Site.Fragment != nil
		default:
			exit.may.Stops, r.IsIrregular = true, true
		}
		jumps = append(jumps, exit)
	}
	for _, exit := range jumps {
		r.connect(exit)
	}
	r.IsIrregular = r.IsIrregular || r.After == nil
	return r.Plan
}

// connect finds where the end of a block leads. One that leaves the operands stops the others.
func (r *planReader) connect(exit *Move) {
	var targets []*ir.Block
	if exit.Branch != nil {
		targets = []*ir.Block{exit.Branch.Then, exit.Branch.Else}
	} else if jump, jumps := exit.Block.Exit.(*ir.Jump); jumps {
		targets, exit.Next = []*ir.Block{jump.Target}, r.Entries[jump.Target]
	}
	if slices.ContainsFunc(targets, func(target *ir.Block) bool { return r.Entries[target] == nil }) {
		exit.may.Stops, r.IsIrregular = true, true
	}
}

func (r *planReader) add(next *Move) *Move {
	if next.Block = r.here; len(r.open) > 0 {
		next.operand = r.open[len(r.open)-1]
	}
	if r.link != nil {
		*r.link = next
	}
	r.Moves, r.link = append(r.Moves, next), &next.Next
	return next
}

// read adds the moves of some instructions, up to the end of the outermost operands.
func (r *planReader) read(code []ir.Instruction) {
	for ; len(code) > 0; code = code[1:] {
		switch instruction := code[0].(type) {
		case *ir.Apart:
			r.Checks.Instructions = append(r.Checks.Instructions, instruction)
		case *ir.Order:
			if instruction.Mark == ir.Update {
				length := slices.IndexFunc(code, func(each ir.Instruction) bool { _, stores := each.(*ir.Store); return stores })
				r.addUpdate(code[1 : max(length, 0)+1])
				code = code[max(length, 0):]
			} else if r.mark(instruction); len(r.open) == 0 {
				return
			}
		default:
			r.add(&Move{Instructions: code[:1]})
		}
	}
}

func (r *planReader) addUpdate(code []ir.Instruction) {
	update := r.add(&Move{})
	for _, instruction := range code {
		if _, isCheck := instruction.(*ir.Apart); isCheck {
			r.Checks.Instructions = append(r.Checks.Instructions, instruction)
		} else {
			update.Instructions = append(update.Instructions, instruction)
		}
	}
}

func (r *planReader) mark(order *ir.Order) {
	// A jump out of a statement expression leaves some marks where nothing reaches them.
	if isFirst := order.Mark == ir.FirstOperand; isFirst && order.Depth != len(r.open) || !isFirst && order.Depth != len(r.open)-1 {
		r.IsIrregular = true
		if order.Depth == 0 && order.Mark != ir.NextOperand {
			r.open = nil
		}
		return
	}
	made := r.add(&Move{})
	operands := &group{outer: made.operand}
	if order.Mark == ir.FirstOperand {
		made.opens = operands
	} else {
		made.ends, operands, r.open = true, made.operand.group, r.open[:order.Depth]
	}
	if r.link = nil; order.Mark != ir.AfterOperands {
		r.open = append(r.open, &operand{group: operands, depth: order.Depth})
		operands.starts = append(operands.starts, r.add(&Move{}))
	} else if r.link = &operands.after; order.Depth == 0 {
		r.After = r.here
	}
}
