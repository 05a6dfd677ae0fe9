package exec

import (
	"fmt"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// step applies one instruction's rule to a path, and appends the paths that go on.
func (m *machine) step(a *activation, p *path, instruction ir.Instruction, out []*path) []*path {
	if m.order.restricted != nil {
		m.watchRestricted(a, p, instruction)
	}
	if m.order.watching != nil {
		m.watch(p, instruction)
	}
	switch instruction := instruction.(type) {
	case *ir.Order:
		return m.evaluateOperands(a, p, instruction, out)
	case *ir.Call:
		return m.callAsDeclared(a, p, instruction, out)
	case *ir.Assume:
		return m.assume(a, p, instruction.Assertion, out)
	case *ir.Assert:
		if m.trial != nil {
			return m.checkAssertion(a, p, instruction.Assertion, out)
		}
	}
	err := m.apply(a, p, instruction, true)
	if err == nil && !p.Impossible() {
		return append(out, p)
	}
	retry := func(p *path, speculate bool) error { return m.apply(a, p, instruction, speculate) }
	return m.settle(a, p, siteOf(instruction), out, retry, err, 0, 0)
}

func (m *machine) apply(a *activation, p *path, instruction ir.Instruction, speculate bool) error {
	switch instruction := instruction.(type) {
	case *ir.Assign:
		value, err := m.evaluate(p, instruction.Value)
		if err == nil {
			p.assign(instruction.Target, value)
		}
		return err
	case *ir.Declare:
		return m.declare(p, instruction)
	case *ir.Load:
		return m.load(p, instruction)
	case *ir.Store:
		return m.store(p, instruction)
	case *ir.Copy:
		return m.copy(p, instruction)
	case *ir.Clear:
		return m.clear(p, instruction)
	case *ir.Assert:
		return m.assert(a, p, instruction.Assertion, speculate)
	case *ir.Seal:
		if object := p.slots[instruction.Variable.Slot].value; instruction.Undo {
			p.Permit(object, memory.Full)
		} else {
			p.Permit(object, memory.ReadOnly)
		}
		return nil
	case *ir.Require:
		holds, err := m.truth(p, instruction.Condition)
		if err != nil {
			return err
		}
		return p.Require(holds, instruction.Code, diag.Text(instruction.Message))
	case *ir.Apart:
		return p.checkApart(instruction)
	case *ir.Use:
		return m.use(a, p, instruction.Lemma)
	case *ir.Fail:
		return memory.NewFault(instruction.Code, instruction.Message)
	case *ir.Probe:
		m.probe(a, p, instruction)
		return nil
	default:
		panic(fmt.Sprintf("no rule for %T", instruction))
	}
}

func siteOf(instruction ir.Instruction) diag.Site {
	switch instruction := instruction.(type) {
	case *ir.Assign:
		return instruction.Target.Site
	case *ir.Declare:
		return instruction.Variable.Site
	case *ir.Load:
		return instruction.Site
	case *ir.Store:
		return instruction.Site
	case *ir.Copy:
		return instruction.Site
	case *ir.Clear:
		return instruction.Site
	case *ir.Assert:
		return instruction.Assertion.Site
	case *ir.Require:
		return instruction.Site
	case *ir.Apart:
		return instruction.Site
	case *ir.Fail:
		return instruction.Site
	default:
		return diag.Site{}
	}
}

// assign sets a variable that is not in memory.
//
//	<k> x = v => v ...</k> <env>... x |-> (_ => v) ...</env>
func (p *path) assign(target *ir.Variable, value symbolic.Value) {
	p.slots[target.Slot] = slot{value: value, defined: term.True, isPointer: target.Scalar == ctype.Address}
}

func (m *machine) clear(p *path, cleared *ir.Clear) error {
	address, err := m.evaluate(p, cleared.Address)
	if err != nil {
		return err
	}
	content := memory.Zeros
	if cleared.IsPadding && m.console == nil {
		content = memory.Unknown
	}
	return p.Restore(address, memory.Filled(content, symbolic.Constant(cleared.Size)))
}

func (m *machine) declare(p *path, declaration *ir.Declare) error {
	variable := declaration.Variable
	if declaration.Size != nil {
		return m.declareArray(p, declaration)
	}
	if !variable.InMemory {
		p.slots[variable.Slot] = slot{}
		return nil
	}
	return p.Restore(p.slots[variable.Slot].value, memory.Filled(memory.Uninitialized, symbolic.Constant(variable.Size)))
}
