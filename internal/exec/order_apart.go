package exec

import (
	"errors"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// A rehearsal is how far areApart has got on one path.
type rehearsal struct {
	moves  []*move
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
func (m *machine) areApart(a *activation, p *path, operands *plan, r rehearsal) bool {
	for ; len(r.moves) > 0; r.moves = r.moves[1:] {
		err := m.rehearse(a, p, operands, &r)
		if split, isSplit := errors.AsType[*memory.Split](err); isSplit && r.splits < maxSpeculation {
			r.cells, r.splits = slices.Clip(r.cells), r.splits+1
			return !slices.ContainsFunc(p.cases(split), func(each *path) bool { return !m.areApart(a, each, operands, r) })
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

// rehearse makes the next move, but a call only takes its precondition and gives nothing back.
func (m *machine) rehearse(a *activation, p *path, operands *plan, r *rehearsal) error {
	for _, instruction := range r.moves[0].instructions {
		switch instruction := instruction.(type) {
		case *ir.Call:
			callee := m.program.Function(instruction.Callee)
			passed, bindings, err := m.passByContract(p, instruction, callee)
			if err != nil {
				return err
			}
			wanted := m.preconditionOf(a, callee, passed)
			wanted.peek = !operands.writes
			if _, _, err = m.consume(p, wanted, bindings, hiddenParts{}); err == nil && instruction.Target != nil {
				p.slots[instruction.Target.Slot] = slot{}
			}
			return err
		case *ir.Load:
			address, _ := m.evaluate(p, instruction.Address)
			err := m.apply(a, p, instruction, false)
			if err == nil && operands.writes {
				r.cells = append(r.cells, loadedCell{address, instruction.Target.Scalar})
			}
			return err
		default:
			return m.apply(a, p, instruction, false)
		}
	}
	return nil
}

// checkApart is the rule for two unsequenced accesses that only a run can tell apart.
func (p *path) checkApart(check *ir.Apart) error {
	first, second := &p.slots[check.First.Address.Slot], &p.slots[check.Second.Address.Slot]
	if first.defined != nil && second.defined != nil {
		apart, err := p.LieApart(first.value, check.First.Size, second.value, check.Second.Size)
		if err == nil {
			err = p.Require(term.Implies(term.And(first.defined, second.defined), apart), diag.Unsequenced, diag.Hedged{
				Possible: "`" + check.First.Text + "` may be the same memory as `" + check.Second.Text + "`, and one is written with no sequence point between",
				Certain:  "`" + check.First.Text + "` is the same memory as `" + check.Second.Text + "`, and one is written with no sequence point between",
			})
		}
		if err != nil {
			return err
		}
	}
	*first, *second = slot{}, slot{}
	return nil
}
