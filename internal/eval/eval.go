// Package eval gives C's expressions and plain instructions their meaning on one configuration.
//
// Nothing here forks a path. A rule that needs a case distinction returns a memory.Split, and is applied again to each case.
package eval

import (
	"fmt"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An Evaluator holds what the meaning of C depends on besides the path.
type Evaluator struct {
	Program ir.Program
	// Addresses holds that of each global.
	Addresses map[*ir.Global]symbolic.Value
	// Overflow makes signed overflow an error, and Strict is C as the standard has it.
	Overflow, Strict bool
	Platform         Platform
	// OnOverflow is told of a result that plainly does not fit its type, where that is no error. It may be nil.
	OnOverflow func(p *config.Path, scalar ctype.Scalar, site diag.Site)
}

// Apply applies the rule of an instruction that is no call, no annotation, no mark of order and no ir.Conform.
func (e *Evaluator) Apply(p *config.Path, instruction ir.Instruction) error {
	switch instruction := instruction.(type) {
	case *ir.Assign:
		if passesPadding(p, instruction.Value, instruction.Target.Scalar) {
			return holdPadding(p, instruction.Target)
		}
		value, err := e.Evaluate(p, instruction.Value)
		if err == nil {
			p.Assign(instruction.Target, value)
		}
		return err
	case *ir.Declare:
		return e.declare(p, instruction)
	case *ir.Load:
		return e.load(p, instruction)
	case *ir.Store:
		return e.store(p, instruction)
	case *ir.Copy:
		return e.copy(p, instruction)
	case *ir.Clear:
		return e.clear(p, instruction)
	case *ir.Seal:
		if object := p.Slots[instruction.Variable.Slot].Value; instruction.Undo {
			p.Permit(object, memory.Full)
		} else {
			p.Permit(object, memory.ReadOnly)
		}
		return nil
	case *ir.Require:
		holds, err := e.Truth(p, instruction.Condition)
		if err != nil {
			return err
		}
		return p.Require(holds, instruction.Code, &instruction.Reason)
	case *ir.Apart:
		return checkApart(p, instruction)
	case *ir.ArgumentList:
		return e.argumentList(p, instruction)
	case *ir.Reserve:
		return e.reserve(p, instruction)
	case *ir.Assembly:
		return e.assemble(p, instruction)
	case *ir.Fail:
		return memory.NewFault(instruction.Code, instruction.Message)
	case *ir.Probe:
		return nil
	default:
		panic(fmt.Sprintf("no rule for %T", instruction))
	}
}

func (e *Evaluator) clear(p *config.Path, cleared *ir.Clear) error {
	address, err := e.Evaluate(p, cleared.Address)
	if err != nil {
		return err
	}
	content := memory.Zeros
	if cleared.IsPadding {
		content = e.Platform.Padding()
	}
	return p.Restore(address, memory.Filled(content, symbolic.Constant(cleared.Size)))
}

func (e *Evaluator) declare(p *config.Path, declaration *ir.Declare) error {
	variable := declaration.Variable
	if declaration.Size != nil {
		return e.declareArray(p, declaration)
	}
	if !variable.InMemory {
		p.Slots[variable.Slot] = config.Slot{}
		return nil
	}
	return p.Restore(p.Slots[variable.Slot].Value, memory.Filled(memory.Uninitialized, symbolic.Constant(variable.Size)))
}

// declareArray puts a variable-length array in place of the empty object that its scope began with.
func (e *Evaluator) declareArray(p *config.Path, declaration *ir.Declare) error {
	size, err := e.Evaluate(p, declaration.Size)
	if err == nil {
		err = p.Require(symbolic.Value{}.Below(size), diag.OutOfBounds, diag.Hedged{
			Possible: "the length of the array may not be positive",
			Certain:  "the length of the array is not positive",
		})
	}
	variable := declaration.Variable
	if err == nil {
		err = p.ReleaseVariable(p.Slots[variable.Slot].Value)
	}
	if err == nil {
		p.Slots[variable.Slot].Value = p.Create(memory.Object{Name: variable.Name, Site: variable.Site, Storage: memory.Automatic, Size: size, Align: variable.Align})
		p.Reserved = &config.Reservation{Address: p.Slots[variable.Slot].Value, IsArray: true, Earlier: p.Reserved}
	}
	return err
}

// checkApart is the rule for two unsequenced accesses that only a run can tell apart.
func checkApart(p *config.Path, check *ir.Apart) error {
	first, second := &p.Slots[check.First.Address.Slot], &p.Slots[check.Second.Address.Slot]
	if first.Defined != nil && second.Defined != nil {
		apart, err := p.LieApart(first.Value, check.First.Size, second.Value, check.Second.Size)
		if err == nil {
			err = p.Require(term.Implies(term.And(first.Defined, second.Defined), apart), diag.Unsequenced, diag.Hedged{
				Possible: "`" + check.First.Text + "` may be the same memory as `" + check.Second.Text + "`, and one is written with no sequence point between",
				Certain:  "`" + check.First.Text + "` is the same memory as `" + check.Second.Text + "`, and one is written with no sequence point between",
			})
		}
		if err != nil {
			return err
		}
	}
	*first, *second = config.Slot{}, config.Slot{}
	return nil
}

// AddressOf returns that of a global, which is null for a weak one that nothing defines.
func (e *Evaluator) AddressOf(ref ir.Ref) (symbolic.Value, error) {
	address, defined := e.Addresses[e.Program.Global(ref)]
	if !defined && !e.Program.Linkage().IsNull(ref) {
		return address, memory.NotDefined(ref.Name)
	}
	return address, nil
}
