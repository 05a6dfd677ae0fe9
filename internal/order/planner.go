package order

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"floyd/internal/effect"
	"floyd/internal/ir"
)

// A Planner makes the plans of one task's code, each once. It is safe for concurrent use.
type Planner struct {
	program ir.Program
	effects *effect.Analysis
	// plans holds a *Plan for each outermost *ir.Order.
	plans sync.Map
}

// NewPlanner returns one for a program, of which it is given an analysis.
func NewPlanner(program ir.Program, effects *effect.Analysis) *Planner {
	return &Planner{program: program, effects: effects}
}

// Plan returns the plan of the operands that start at a mark. It is of no use if the context has ended.
func (n *Planner) Plan(ctx context.Context, body *ir.Body, mark *ir.Order) *Plan {
	if known, isKnown := n.plans.Load(mark); isKnown {
		return known.(*Plan)
	}
	var wanted *Plan
	for _, block := range body.Blocks {
		for at, instruction := range block.Instructions {
			if order, isOrder := instruction.(*ir.Order); isOrder && order.Mark == ir.FirstOperand && order.Depth == 0 {
				made := readPlan(body.Blocks[block.Index:], at)
				n.weigh(ctx, made, order.Fills)
				if n.plans.Store(order, made); order == mark {
					wanted = made
				}
			}
		}
	}
	return wanted
}

// weigh finds the moves that may meet.
func (n *Planner) weigh(ctx context.Context, p *Plan, filled *ir.Variable) {
	var active []*Move
	p.IsByContract = !p.IsIrregular && !n.effects.Traits().SpeaksOfRegisters
	for _, each := range p.Moves {
		for _, instruction := range each.Instructions {
			each.may = each.may.With(n.effects.Of(instruction, filled))
			each.text = cmp.Or(describeMove(instruction), each.text)
			p.IsByContract = p.IsByContract && n.isByContract(instruction)
		}
		if each.may.Abstracts {
			each.Unseen = each.may
		}
		if each.may != (effect.Set{}) {
			active = append(active, each)
		}
		p.Writes = p.Writes || each.may.Writes
		p.IsByContract = p.IsByContract && each.Branch == nil && !each.may.Input && !each.may.Output
	}
	opensLater := false
	for _, each := range slices.Backward(p.Moves) {
		each.opensLater, opensLater = opensLater, opensLater || each.opens != nil
	}
	for at, each := range p.Moves {
		if !each.may.Stops && !each.may.Writes && !each.may.Input && !each.may.Output {
			continue
		}
		if ctx.Err() != nil {
			return
		}
		for _, other := range active {
			if each.may.SharesData(other.may) && each.IsUnorderedWith(other) {
				each.IsContested, other.IsContested, p.MayMatter, p.SharesData = true, true, true, true
			}
		}
		if each.may.Stops {
			each.IsContested = true
			p.MayMatter = p.MayMatter || slices.ContainsFunc(p.Moves[at:], func(later *Move) bool { return later.mayFail() && each.IsUnorderedWith(later) })
		}
	}
}

func (n *Planner) isByContract(instruction ir.Instruction) bool {
	switch instruction := instruction.(type) {
	case *ir.Assign, *ir.Require:
		return true
	case *ir.Load:
		return instruction.Bits.Width == 0 && !instruction.Access.Volatile
	case *ir.Call:
		return instruction.Pointer == nil && n.effects.UsesContract(n.program.Function(instruction.Callee))
	default:
		return false
	}
}

// describeMove says what an instruction with an effect does, or returns "".
func describeMove(instruction ir.Instruction) string {
	switch instruction := instruction.(type) {
	case *ir.Call:
		if instruction.Pointer != nil {
			return "a function is called through a pointer"
		}
		return "`" + instruction.Callee.Name + "` is called"
	case *ir.ArgumentList:
		return "a list of arguments is used"
	case *ir.Load:
		return "`" + instruction.Text + "` is read"
	case *ir.Store:
		return "`" + instruction.Text + "` is written"
	case *ir.Copy, *ir.Clear:
		return "a struct is copied"
	case *ir.Assert, *ir.Assume:
		return "an annotation is reached"
	default:
		return ""
	}
}
