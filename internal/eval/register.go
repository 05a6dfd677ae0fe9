package eval

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A volatile access at a fixed address other than 0 is a device's. It needs no memory.

// addressOf evaluates the address of an access. A plain number that an annotation gave is as fixed as one that was cast.
func (e *Evaluator) addressOf(p *config.Path, expr ir.Expr, access *ir.Access) (symbolic.Value, error) {
	address, err := e.Evaluate(p, expr)
	if err != nil || !access.Volatile || symbolic.IsNowhere(address) {
		return address, err
	}
	if root, err := e.Evaluate(p, ir.RootOf(expr)); err != nil || !root.IsNumber() || root.Same(symbolic.Value{}) {
		return address, err
	}
	return p.Nowhere(address), nil
}

// register returns the address under which the path keeps the bytes of an access, if they are a device's.
func register(p *config.Path, address, size symbolic.Value, access *ir.Access) (kept symbolic.Value, isOne bool, err error) {
	if !access.Volatile {
		return kept, false, nil
	}
	return p.Register(memory.Range{Address: address, Size: size}, access.Align)
}

// sizeOf returns the number of bytes that a scalar or a bit-field lies in.
func sizeOf(scalar ctype.Scalar, bits ctype.Bits) symbolic.Value {
	if bits.Width > 0 {
		return symbolic.Constant((bits.Shift + bits.Width + 7) / 8)
	}
	return symbolic.Constant(scalar.Size())
}

// Register implements Platform.
func (AnyPlatform) Register(p *config.Path, bits ctype.Bits, scalar ctype.Scalar) (symbolic.Value, bool) {
	return p.ArbitraryBits("register", bits, scalar), true
}

// readRegister gives what the device does, which is one of the run's inputs, or else what was last written.
//
//	<k> *r => v ...</k>   for any v
func (e *Evaluator) readRegister(p *config.Path, kept symbolic.Value, load *ir.Load) (symbolic.Value, error) {
	if value, isGiven := e.Platform.Register(p, load.Bits, load.Target.Scalar); isGiven {
		if !load.Target.Scalar.IsAddress() {
			p.Trail = p.Trail.Then(config.Event{Input: &value, Scalar: load.Target.Scalar})
		}
		return value, nil
	}
	return read(p, kept, load)
}

// writeRegister notes the value for contracts to speak of.
//
//	<k> *r = v => . ...</k> <mem>... r |-> (_ => v) ...</mem>
func (e *Evaluator) writeRegister(p *config.Path, kept symbolic.Value, store *ir.Store, value symbolic.Value) error {
	switch unit := store.Scalar.Size(); {
	case store.Bits.Width == 0:
		return p.WriteRegister(kept, memory.Holding(store.Scalar, value))
	case !e.Platform.MayChange():
		return p.StoreBits(kept, store.Bits, value)
	case !kept.Minus(symbolic.Value{Base: symbolic.DevicesBase()}).IsConstant():
		p.ForgetRegisters()
		return nil
	default:
		// The bits around the field are read, which gives anything, and are written too.
		before := kept.Offset % unit
		size := (before + sizeOf(store.Scalar, store.Bits).Offset + unit - 1) / unit * unit
		return p.WriteRegister(kept.Minus(symbolic.Constant(before)), memory.Filled(memory.Unknown, symbolic.Constant(size)))
	}
}
