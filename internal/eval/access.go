package eval

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// load reads a scalar from memory.
//
//	<k> x = *p => . ...</k> <env>... x |-> (_ => v) ...</env> <mem>... p |-> v ...</mem>
func (e *Evaluator) load(p *config.Path, load *ir.Load) error {
	address, err := e.Evaluate(p, load.Address)
	if err != nil {
		return err
	}
	var value symbolic.Value
	if load.Bits.Width == 0 {
		value, err = p.Load(address, load.Target.Scalar)
	} else {
		value, err = p.LoadBits(address, load.Bits, load.Target.Scalar)
	}
	if err = e.checkAccess(p, address, load.Target.Scalar.Size(), &load.Access, false, err); err != nil {
		return config.During("cannot read `"+load.Text+"`", err)
	}
	if (load.Access.Volatile || load.Bits.Width == 0 && p.IsVolatile(address, symbolic.Constant(load.Target.Scalar.Size()))) && e.Platform.MayChange() {
		value = p.ArbitraryBits("volatile", load.Bits, load.Target.Scalar)
	}
	p.Assign(load.Target, value)
	return nil
}

// store writes a scalar to memory.
//
//	<k> *p = v => . ...</k> <mem>... p |-> (_ => v) ...</mem>
func (e *Evaluator) store(p *config.Path, store *ir.Store) error {
	address, value, err := e.evaluateBoth(p, store.Address, store.Value)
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
	to, from, err := e.evaluateBoth(p, assignment.To, assignment.From)
	if err != nil {
		return err
	}
	size := symbolic.Constant(assignment.Size)
	bytes, err := e.ReadStruct(p, from, size, &assignment.Source)
	if err != nil {
		return config.During("cannot read the struct", err)
	}
	if err = p.CheckExactOrApart(to, from, size); err == nil {
		err = e.checkAccess(p, to, 0, &assignment.Target, true, nil)
	}
	if err == nil {
		err = p.Restore(to, bytes)
	}
	return config.During("cannot write the struct", err)
}

// ReadStruct takes a copy of some bytes, whether they have values or not.
func (e *Evaluator) ReadStruct(p *config.Path, address, size symbolic.Value, access *ir.Access) (memory.Snapshot, error) {
	bytes, err := p.Snapshot(address, size)
	if err = e.checkAccess(p, address, 0, access, false, err); err == nil && (access.Volatile || p.IsVolatile(address, size)) && e.Platform.MayChange() {
		bytes = bytes.Scrambled()
	}
	return bytes, err
}

// checkAccess adds to the outcome of reaching some memory what the type of the lvalue asks of it. The size is 0 for a struct.
func (e *Evaluator) checkAccess(p *config.Path, address symbolic.Value, size int64, access *ir.Access, writes bool, reached error) error {
	switch {
	case access.Volatile && symbolic.IsNowhere(address):
		return memory.NewFault(diag.Unsupported, "a device's register at a fixed address is not modelled")
	case reached != nil || access.Align <= 1: // A variable's own name, or a character, fits anywhere.
		return reached
	}
	err := p.CheckAligned(address, access.Align)
	if err == nil && e.Strict {
		err = p.CheckType(address, size, access, writes)
	}
	return err
}
