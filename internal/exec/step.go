package exec

import (
	"fmt"

	"floyd/internal/diag"
	"floyd/internal/heap"
	"floyd/internal/rules"
	"floyd/internal/rules/ctype"
	"floyd/internal/term"
)

// step applies one instruction's rule to a path, and appends the paths that go on.
func (m *machine) step(a *activation, p *path, instruction rules.Instruction, out []*path) []*path {
	if m.order.restricted != nil {
		m.watchRestricted(a, p, instruction)
	}
	if m.order.watching != nil {
		m.watch(p, instruction)
	}
	switch instruction := instruction.(type) {
	case *rules.Order:
		return m.evaluateOperands(a, p, instruction, out)
	case *rules.Call:
		return m.callAsDeclared(a, p, instruction, out)
	case *rules.Assume:
		return m.assume(a, p, instruction.Assertion, out)
	case *rules.Assert:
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

func (m *machine) apply(a *activation, p *path, instruction rules.Instruction, speculate bool) error {
	switch instruction := instruction.(type) {
	case *rules.Assign:
		value, err := m.evaluate(p, instruction.Value)
		if err == nil {
			p.assign(instruction.Target, value)
		}
		return err
	case *rules.Declare:
		return m.declare(p, instruction)
	case *rules.Load:
		return m.load(p, instruction)
	case *rules.Store:
		return m.store(p, instruction)
	case *rules.Copy:
		return m.copy(p, instruction)
	case *rules.Clear:
		return m.clear(p, instruction)
	case *rules.Assert:
		return m.assert(a, p, instruction.Assertion, speculate)
	case *rules.Seal:
		if object := p.slots[instruction.Variable.Slot].value; instruction.Undo {
			p.Unprotect(object)
		} else {
			p.Protect(object)
		}
		return nil
	case *rules.Require:
		holds, err := m.truth(p, instruction.Condition)
		if err != nil {
			return err
		}
		return p.Require(holds, instruction.Code, instruction.Message)
	case *rules.Apart:
		return p.checkApart(instruction)
	case *rules.Use:
		return m.use(a, p, instruction.Lemma)
	case *rules.Fail:
		return heap.NewFault(instruction.Code, instruction.Message)
	case *rules.Probe:
		m.probe(a, p, instruction)
		return nil
	default:
		panic(fmt.Sprintf("no rule for %T", instruction))
	}
}

func siteOf(instruction rules.Instruction) diag.Site {
	switch instruction := instruction.(type) {
	case *rules.Assign:
		return instruction.Target.Site
	case *rules.Declare:
		return instruction.Variable.Site
	case *rules.Load:
		return instruction.Site
	case *rules.Store:
		return instruction.Site
	case *rules.Copy:
		return instruction.Site
	case *rules.Clear:
		return instruction.Site
	case *rules.Assert:
		return instruction.Assertion.Site
	case *rules.Require:
		return instruction.Site
	case *rules.Apart:
		return instruction.Site
	case *rules.Fail:
		return instruction.Site
	default:
		return diag.Site{}
	}
}

// assign sets a variable that is not in memory.
//
//	<k> x = v => v ...</k> <env>... x |-> (_ => v) ...</env>
func (p *path) assign(target *rules.Variable, value heap.Value) {
	p.slots[target.Slot] = slot{value: value, defined: term.True, isPointer: target.Scalar == ctype.Address}
}

func (m *machine) clear(p *path, cleared *rules.Clear) error {
	address, err := m.evaluate(p, cleared.Address)
	if err != nil {
		return err
	}
	content := heap.Zeros
	if cleared.IsPadding && m.console == nil {
		content = heap.Unknown
	}
	return p.Restore(address, heap.Filled(content, heap.Constant(cleared.Size)))
}

func (m *machine) declare(p *path, declaration *rules.Declare) error {
	variable := declaration.Variable
	if declaration.Size != nil {
		return m.declareArray(p, declaration)
	}
	if !variable.InMemory {
		p.slots[variable.Slot] = slot{}
		return nil
	}
	return p.Restore(p.slots[variable.Slot].value, heap.Filled(heap.Uninitialized, heap.Constant(variable.Size)))
}
