package exec

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

func (m *machine) load(p *path, load *ir.Load) error {
	address, err := m.evaluate(p, load.Address)
	if err != nil {
		return err
	}
	var value symbolic.Value
	if load.Bits.Width == 0 {
		value, err = p.Load(address, load.Target.Scalar)
	} else {
		value, err = p.LoadBits(address, load.Bits, load.Target.Scalar)
	}
	if err = m.checkAccess(p, address, load.Target.Scalar.Size(), &load.Access, false, err); err != nil {
		return within("cannot read `"+load.Text+"`", err)
	}
	if m.mayHaveChanged(load.Access.Volatile || load.Bits.Width == 0 && p.IsVolatile(address, symbolic.Constant(load.Target.Scalar.Size()))) {
		value = p.ArbitraryBits("volatile", load.Bits, load.Target.Scalar)
	}
	p.assign(load.Target, value)
	return nil
}

func (m *machine) store(p *path, store *ir.Store) error {
	address, value, err := m.evaluateBoth(p, store.Address, store.Value)
	if err != nil {
		return err
	}
	if err := m.storeAt(p, address, store, value); err != nil {
		return within("cannot write `"+store.Text+"`", err)
	}
	return nil
}

// storeAt writes a value as a store says, whose own expressions it does not read.
func (m *machine) storeAt(p *path, address symbolic.Value, store *ir.Store, value symbolic.Value) error {
	// A store cannot be repeated, so the checks that may ask for a split come first.
	err := m.checkAccess(p, address, store.Scalar.Size(), &store.Access, true, nil)
	switch isWhole := store.Bits.Width == 0; {
	case err == nil && isWhole:
		err = p.Store(address, store.Scalar, value)
	case err == nil:
		err = p.StoreBits(address, store.Bits, value)
	case isWhole:
		err = p.preferOverrun(err, address, store.Scalar, value)
	}
	if err == nil && m.options.Strict {
		p.NoteType(address, store.Scalar.Size(), &store.Access)
	}
	return err
}

// preferOverrun tells of a misaligned store that plainly overruns its object as that, which any run shows.
func (p *path) preferOverrun(err error, address symbolic.Value, scalar ctype.Scalar, value symbolic.Value) error {
	if fault, isFault := memory.AsFault(err); !isFault || fault.Code != diag.Misaligned {
		return err
	}
	if overrun, isFault := memory.AsFault(p.Clone().Store(address, scalar, value)); isFault && (overrun.Goal == nil || overrun.Goal.IsFalse()) {
		return overrun
	}
	return err
}

func (m *machine) copy(p *path, assignment *ir.Copy) error {
	to, from, err := m.evaluateBoth(p, assignment.To, assignment.From)
	if err != nil {
		return err
	}
	size := symbolic.Constant(assignment.Size)
	bytes, err := m.readStruct(p, from, size, &assignment.Source)
	if err != nil {
		return within("cannot read the struct", err)
	}
	if err = p.CheckExactOrApart(to, from, size); err == nil {
		err = m.checkAccess(p, to, 0, &assignment.Target, true, nil)
	}
	if err == nil {
		err = p.Restore(to, bytes)
	}
	return within("cannot write the struct", err)
}

func (m *machine) readStruct(p *path, address, size symbolic.Value, access *ir.Access) (memory.Snapshot, error) {
	bytes, err := p.Snapshot(address, size)
	if err = m.checkAccess(p, address, 0, access, false, err); err == nil && m.mayHaveChanged(access.Volatile || p.IsVolatile(address, size)) {
		bytes = bytes.Scrambled()
	}
	return bytes, err
}

// checkAccess adds to the outcome of reaching some memory what the type of the lvalue asks of it. The size is 0 for a struct.
func (m *machine) checkAccess(p *path, address symbolic.Value, size int64, access *ir.Access, writes bool, reached error) error {
	switch {
	case access.Volatile && symbolic.IsNowhere(address):
		return memory.NewFault(diag.Unsupported, "a device's register at a fixed address is not modelled")
	case reached != nil || access.Align <= 1: // A variable's own name, or a character, fits anywhere.
		return reached
	}
	err := p.CheckAligned(address, access.Align)
	if err == nil && m.options.Strict {
		err = p.CheckType(address, size, access, writes)
	}
	return err
}

// checkArgumentTypes holds the memory that a contract takes to the types of its parameters, as which the callee will access it.
func (m *machine) checkArgumentTypes(p *path, callee *ir.Function, passed arguments) error {
	pre := &callee.Contract.Pre
	for _, reading := range pre.Readings {
		if !isArgument(reading) || reading.Scalar != ctype.Address {
			continue
		}
		param, pointer := callee.Params[reading.Slot], passed.values[reading.Slot]
		pointee := param.Type.Elem
		if pointee == nil || !pointee.IsComplete() {
			continue
		}
		losesVolatile := !pointee.HasVolatile() && m.trial == nil && p.IsVolatile(pointer, symbolic.Constant(pointee.Size()))
		isAt := func(atom logic.Atom) bool { return isPlacedBy(atom, reading.Variable) }
		var err error
		switch {
		case !losesVolatile && !m.options.Strict || !slices.ContainsFunc(pre.Heap, isAt):
		case losesVolatile:
			err = memory.NewFault(diag.Unsupported, "it is volatile, and the contract is proved for memory that is not")
		default:
			err = p.CheckType(pointer, pointee.Scalar.Size(), &ir.Access{Type: pointee.AliasName()}, false)
		}
		if err != nil {
			return within("cannot pass the memory for `"+param.Name+"`", err)
		}
	}
	return nil
}

// mayHaveChanged reports whether a read gives any value. In a run nothing interferes, so it gives what was stored.
func (m *machine) mayHaveChanged(isVolatile bool) bool {
	if isVolatile && m.isReplay() {
		m.trial.fuel = min(m.trial.fuel, replayFuel) // It may wait for ever for a change.
	}
	return isVolatile && m.console == nil && m.trial == nil
}

// within says in a fault's message what was being done. Other errors, and nil, pass through.
func within(doing string, err error) error {
	if fault, isFault := memory.AsFault(err); isFault {
		fault.Reason = diag.During{Doing: doing, Cause: fault.Reason}
	}
	return err
}
