package exec

import (
	"errors"
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/order"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A dryRun is how far areApart has got on one path.
type dryRun struct {
	moves  []*order.Move
	cells  []loadedCell
	splits int
}

type loadedCell struct {
	address symbolic.Value
	scalar  ctype.Scalar
}

// areApart reports whether calls find their preconditions side by side, and beside the memory that is read,
// with no help from each other's postconditions. Then their order does not matter. It uses p up.
//
//	π1 * π2 * F ⇒ π1' * π2' * F in either order   given   π1 ⇒ π1'  and  π2 ⇒ π2'
func (m *Machine) areApart(a *Activation, p *config.Path, operands *order.Plan, r dryRun) bool {
	for ; len(r.moves) > 0; r.moves = r.moves[1:] {
		err := m.dryMove(a, p, operands, &r)
		if split, isSplit := errors.AsType[*memory.Split](err); isSplit && r.splits < maxSpeculation {
			r.cells, r.splits = slices.Clip(r.cells), r.splits+1
			return !slices.ContainsFunc(p.Split(split), func(each *config.Path) bool { return !m.areApart(a, each, operands, r) })
		}
		if err != nil {
			return p.Glance(term.False)
		}
	}
	return !slices.ContainsFunc(r.cells, func(cell loadedCell) bool {
		_, err := p.Load(cell.address, cell.scalar)
		return err != nil
	})
}

// dryMove makes the next move, but a call only takes its precondition and gives nothing back.
func (m *Machine) dryMove(a *Activation, p *config.Path, operands *order.Plan, r *dryRun) error {
	for _, instruction := range r.moves[0].Instructions {
		switch instruction := instruction.(type) {
		case *ir.Call:
			callee := m.task.Program.Function(instruction.Callee)
			passed, bindings, err := m.passByContract(p, instruction, callee)
			if err != nil {
				return err
			}
			wanted := m.preconditionOf(a, callee, passed)
			wanted.peek = !operands.Writes
			if _, _, err = m.consume(p, wanted, bindings, config.Dots{}); err == nil && instruction.Target != nil {
				p.Slots[instruction.Target.Slot] = config.Slot{}
			}
			return err
		case *ir.Load:
			address, _ := m.Eval.Evaluate(p, instruction.Address)
			err := m.Eval.Apply(p, instruction)
			if err == nil && operands.Writes {
				r.cells = append(r.cells, loadedCell{address, instruction.Target.Scalar})
			}
			return err
		default:
			return m.Eval.Apply(p, instruction)
		}
	}
	return nil
}
