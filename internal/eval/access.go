package eval

import (
	"slices"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/logic"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// load reads a scalar from memory.
//
//	<k> x = *p => . ...</k> <env>... x |-> (_ => v) ...</env> <mem>... p |-> v ...</mem>
func (e *Evaluator) load(p *config.Path, load *ir.Load) error {
	address, err := e.addressOf(p, load.Address, &load.Access)
	if err != nil {
		return err
	}
	value, err := e.loadAt(p, address, load)
	if err != nil && isPadding(p, address, load, err) {
		return holdPadding(p, load.Target)
	} else if err != nil {
		return config.During("cannot read `"+load.Text+"`", err)
	}
	p.Assign(load.Target, value)
	return nil
}

func (e *Evaluator) loadAt(p *config.Path, address symbolic.Value, load *ir.Load) (symbolic.Value, error) {
	scalar, size := load.Target.Scalar, sizeOf(load.Target.Scalar, load.Bits)
	if kept, isRegister, err := register(p, address, size, &load.Access); err != nil {
		return kept, err
	} else if isRegister {
		return e.readRegister(p, kept, load)
	}
	value, err := read(p, address, load)
	if err = e.checkAccess(p, address, scalar.Size(), &load.Access, false, err); err != nil {
		return value, err
	}
	if e.mayHaveChanged(p, address, size, &load.Access) {
		value = changedFrom(p, value, load)
	}
	return value, nil
}

// mayHaveChanged reports whether a read gives any value. A pointer may lead to a volatile variable, whatever its own type.
func (e *Evaluator) mayHaveChanged(p *config.Path, address, size symbolic.Value, access *ir.Access) bool {
	return (access.Volatile || access.Align > 0 && p.IsVolatile(address, size)) && e.Platform.MayChange()
}

// changedFrom returns any value of the type of some volatile memory. Whoever changes a callback keeps to its contract,
// as the program's own conversions are proved to. What the program has stored itself may have come round those.
func changedFrom(p *config.Path, stored symbolic.Value, load *ir.Load) symbolic.Value {
	value := p.ArbitraryBits("volatile", load.Bits, load.Target.Scalar)
	if contract := load.Access.Callback; contract != "" {
		before, after := logic.Callback{Contract: contract, Pointer: stored.Term()}, logic.Callback{Contract: contract, Pointer: value.Term()}
		p.Assume(term.Implies(before.IsValid(), after.IsValid()))
	}
	return value
}

// read gives what the path holds at an address.
func read(p *config.Path, address symbolic.Value, load *ir.Load) (symbolic.Value, error) {
	if load.Bits.Width > 0 {
		return p.LoadBits(address, load.Bits, load.Target.Scalar)
	}
	return p.Load(address, load.Target.Scalar)
}

// store writes a scalar to memory.
//
//	<k> *p = v => . ...</k> <mem>... p |-> (_ => v) ...</mem>
func (e *Evaluator) store(p *config.Path, store *ir.Store) error {
	address, err := e.addressOf(p, store.Address, &store.Access)
	if err != nil {
		return err
	}
	if passesPadding(p, store.Value, store.Scalar) && store.Bits.Width == 0 && !store.Access.Volatile {
		return config.During("cannot write `"+store.Text+"`", p.Restore(address, memory.Filled(memory.Uninitialized, symbolic.Constant(1))))
	}
	value, err := e.Evaluate(p, store.Value)
	if err != nil {
		return err
	}
	if err := e.StoreAt(p, address, store, value); err != nil {
		return config.During("cannot write `"+store.Text+"`", err)
	}
	return nil
}

// StoreAt writes a value as a store says, whose own expressions it does not read.
func (e *Evaluator) StoreAt(p *config.Path, address symbolic.Value, store *ir.Store, value symbolic.Value) error {
	if kept, isRegister, err := register(p, address, sizeOf(store.Scalar, store.Bits), &store.Access); err != nil {
		return err
	} else if isRegister {
		return e.writeRegister(p, kept, store, value)
	}
	// A store cannot be repeated, so the checks that may ask for a split come first.
	err := e.checkAccess(p, address, store.Scalar.Size(), &store.Access, true, nil)
	switch isWhole := store.Bits.Width == 0; {
	case err == nil && isWhole:
		err = p.Store(address, store.Scalar, value)
	case err == nil:
		err = p.StoreBits(address, store.Bits, value)
	case isWhole:
		err = preferOverrun(p, err, address, store.Scalar, value)
	}
	if err == nil && e.Strict {
		p.NoteType(address, store.Scalar.Size(), &store.Access)
	}
	return err
}

// preferOverrun tells of a misaligned store that plainly overruns its object as that, which any run shows.
func preferOverrun(p *config.Path, err error, address symbolic.Value, scalar ctype.Scalar, value symbolic.Value) error {
	if fault, isFault := memory.AsFault(err); !isFault || fault.Code != diag.Misaligned {
		return err
	}
	if overrun, isFault := memory.AsFault(p.Clone().Store(address, scalar, value)); isFault && (overrun.Goal == nil || overrun.Goal.IsFalse()) {
		return overrun
	}
	return err
}

func (e *Evaluator) copy(p *config.Path, assignment *ir.Copy) error {
	to, err := e.addressOf(p, assignment.To, &assignment.Target)
	if err != nil {
		return err
	}
	from, err := e.addressOf(p, assignment.From, &assignment.Source)
	if err != nil {
		return err
	}
	size := symbolic.Constant(assignment.Size)
	bytes, err := e.ReadStruct(p, from, size, &assignment.Source)
	if err != nil {
		return config.During("cannot read the struct", err)
	}
	if err = p.CheckExactOrApart(to, from, size); err == nil {
		err = e.writeStruct(p, to, size, &assignment.Target, bytes)
	}
	return config.During("cannot write the struct", err)
}

func (e *Evaluator) writeStruct(p *config.Path, address, size symbolic.Value, access *ir.Access, bytes memory.Snapshot) error {
	if kept, isRegister, err := register(p, address, size, access); err != nil {
		return err
	} else if isRegister {
		return p.WriteRegister(kept, bytes)
	}
	if err := e.checkAccess(p, address, 0, access, true, nil); err != nil {
		return err
	}
	return p.Restore(address, bytes)
}

// ReadStruct takes a copy of some bytes, whether they have values or not.
func (e *Evaluator) ReadStruct(p *config.Path, address, size symbolic.Value, access *ir.Access) (memory.Snapshot, error) {
	switch kept, isRegister, err := register(p, address, size, access); {
	case err != nil:
		return memory.Snapshot{}, err
	case isRegister && e.Platform.MayChange():
		return p.Scrambled(memory.Filled(memory.Unknown, size), nil), nil
	case isRegister:
		return p.Snapshot(kept, size)
	}
	bytes, err := p.Snapshot(address, size)
	if err = e.checkAccess(p, address, 0, access, false, err); err == nil && e.mayHaveChanged(p, address, size, access) {
		isVolatile := func(span ir.Span) bool {
			return p.IsVolatile(address.Plus(symbolic.Constant(span.Offset)), symbolic.Constant(span.Size))
		}
		bytes = p.Scrambled(bytes, slices.DeleteFunc(slices.Clone(access.Steady), isVolatile))
	}
	if err == nil && access.Gaps != nil && e.Platform.Padding() == memory.Unknown {
		bytes = p.WithoutPadding(bytes, access.Gaps)
	}
	return bytes, err
}

// checkAccess adds to the outcome of reaching some memory what the type of the lvalue asks of it. The size is 0 for a struct.
func (e *Evaluator) checkAccess(p *config.Path, address symbolic.Value, size int64, access *ir.Access, writes bool, reached error) error {
	err := reached
	if err == nil && access.Align > 1 {
		err = p.CheckAligned(address, access.Align)
	}
	if err == nil && e.Strict && access.Align > 0 && !access.Type.IsZero() { // A variable's own name, or a character, fits anywhere.
		err = p.CheckType(address, size, access, writes)
	}
	return err
}
