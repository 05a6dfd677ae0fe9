package exec

import (
	"errors"
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// read binds the variables by which an annotation in a body speaks of C's values.
// It returns the readings of memory that the path does not own. Their values are arbitrary.
func (m *Machine) read(a *Activation, p *config.Path, readings []logic.Reading, bindings *logic.Bindings) (*logic.Bindings, []unread, error) {
	var missed []unread
	for _, reading := range readings {
		value, address, inMemory, err := m.locate(a, p, reading, bindings)
		if err != nil {
			return nil, nil, err
		}
		if inMemory && isSequence(reading) {
			items, err := p.Items(address, reading.Scalar)
			if err != nil {
				return nil, nil, err
			}
			items = m.policy.Annotations.Items(items)
			// More of the array may be there once an invariant's memory has been added.
			missed, bindings = append(missed, unread{reading, items}), bindings.With(reading.Variable, items)
			continue
		}
		if inMemory {
			value, err = p.Load(address, reading.Scalar)
			if _, isFault := memory.AsFault(err); isFault {
				value = p.Arbitrary(reading.Variable.Name(), reading.Scalar)
				missed = append(missed, unread{reading, value.Term()})
			} else if err != nil {
				return nil, nil, err
			}
		}
		bindings = bindings.With(reading.Variable, value.Term())
	}
	return bindings, missed, nil
}

// An unread is a reading that found no memory, with the name that was given to its value.
type unread struct {
	logic.Reading
	value *term.Term
}

func isSequence(reading logic.Reading) bool { return reading.Variable.Sort() != term.IntSort }

// locate returns a reading's value, or else the address at which it is.
func (m *Machine) locate(a *Activation, p *config.Path, reading logic.Reading, bindings *logic.Bindings) (value, address symbolic.Value, inMemory bool, err error) {
	switch reading.Kind {
	case logic.CurrentValue:
		if a.Function.Body.Variables[reading.Slot].InMemory {
			return value, p.Slots[reading.Slot].Value, true, nil
		}
		value = valueInLogic(p, reading)
	case logic.EntryValue:
		value = a.Arguments[reading.Slot]
	case logic.LocalAddress:
		value = p.Slots[reading.Slot].Value
	case logic.GlobalAddress:
		value, err = m.Eval.AddressOf(reading.Global)
	case logic.FunctionAddress:
		value = m.Eval.FunctionAddress(reading.Global)
	case logic.EntryMember:
		value = a.Members[MemberOf(reading)]
	case logic.Memory:
		return value, symbolic.ValueOf(p.Close(bindings, reading.Address).Apply(reading.Address)), true, nil
	case logic.Result:
		err = errors.New("the result is read outside a postcondition")
	}
	return value, address, false, err
}

// valueInLogic gives a variable that may be uninitialised an arbitrary value, which it keeps.
func valueInLogic(p *config.Path, reading logic.Reading) symbolic.Value {
	held := &p.Slots[reading.Slot]
	switch {
	case held.Defined == term.True:
	case held.Defined != nil:
		return symbolic.Choose(held.Defined, held.Value, p.Arbitrary(reading.Variable.Name(), reading.Scalar))
	case held.Value.IsConstant():
		held.Value = p.Arbitrary(reading.Variable.Name(), reading.Scalar)
	}
	return held.Value
}

// readAgain ties the names of unread values to the memory that has been added since.
func (m *Machine) readAgain(a *Activation, p *config.Path, missed []unread, bindings *logic.Bindings) error {
	// An address is best given by the value that memory really holds, not by its name.
	for _, each := range missed {
		_, address, _, err := m.locate(a, p, each.Reading, bindings)
		if err != nil {
			return err
		}
		if isSequence(each.Reading) {
			items, err := p.Items(address, each.Scalar)
			if err != nil {
				return err
			}
			p.Assume(term.Eq(each.value, items))
			continue
		}
		value, err := p.Load(address, each.Scalar)
		if _, isFault := memory.AsFault(err); isFault {
			continue
		} else if err != nil {
			return err
		}
		p.Assume(term.Eq(value.Term(), each.value))
		bindings = bindings.With(each.Variable, value.Term())
	}
	return nil
}

// readOnEntry binds the variables by which a contract speaks of the arguments and the globals.
func (m *Machine) readOnEntry(p *config.Path, readings []logic.Reading, arguments []symbolic.Value) (*logic.Bindings, error) {
	var bindings *logic.Bindings
	for _, reading := range readings {
		var value symbolic.Value
		var err error
		switch reading.Kind {
		case logic.GlobalAddress:
			value, err = m.Eval.AddressOf(reading.Global)
		case logic.FunctionAddress:
			value = m.Eval.FunctionAddress(reading.Global)
		case logic.EntryMember:
			value, err = p.Load(arguments[reading.Slot].Plus(symbolic.Constant(reading.Offset)), reading.Scalar)
		case logic.Memory:
			value, err = p.Load(symbolic.ValueOf(p.Close(bindings, reading.Address).Apply(reading.Address)), reading.Scalar)
		default:
			value = arguments[reading.Slot]
		}
		if err != nil {
			return nil, config.During("the contract cannot read `"+reading.Variable.Name()+"`", err)
		}
		bindings = bindings.With(reading.Variable, value.Term())
	}
	return bindings, nil
}

// A Member is a scalar inside a parameter that is a struct.
type Member struct {
	slot   int
	offset int64
	scalar ctype.Scalar
}

// MemberOf returns the member that a reading is of.
func MemberOf(reading logic.Reading) Member {
	return Member{reading.Slot, reading.Offset, reading.Scalar}
}

// rememberMembers reads, on entry, the members whose old values the body's annotations speak of.
func (m *Machine) rememberMembers(a *Activation, p *config.Path) {
	readings, isKnown := m.entryMembers[a.Function]
	if !isKnown {
		readings = slices.DeleteFunc(readingsIn(a.Function), func(reading logic.Reading) bool { return reading.Kind != logic.EntryMember })
		if m.entryMembers == nil {
			m.entryMembers = map[*ir.Function][]logic.Reading{}
		}
		m.entryMembers[a.Function] = readings
	}
	if len(readings) > 0 {
		a.Members = map[Member]symbolic.Value{}
	}
	for _, reading := range readings {
		value, err := p.Load(a.Arguments[reading.Slot].Plus(symbolic.Constant(reading.Offset)), reading.Scalar)
		if err != nil {
			value = p.Arbitrary(reading.Variable.Name(), reading.Scalar)
		}
		a.Members[MemberOf(reading)] = value
	}
}

// readingsIn lists the readings of all the annotations in a body.
func readingsIn(function *ir.Function) []logic.Reading {
	var readings []logic.Reading
	for _, block := range function.Body.Blocks {
		if invariant := function.InvariantAt(block); invariant != nil {
			readings = append(readings, invariant.Readings...)
		}
		for _, instruction := range block.Instructions {
			switch instruction := instruction.(type) {
			case *ir.Assert:
				readings = append(readings, instruction.Assertion.Readings...)
			case *ir.Assume:
				readings = append(readings, instruction.Assertion.Readings...)
			case *ir.Use:
				readings = append(readings, instruction.Lemma.Readings...)
			}
		}
	}
	return readings
}
