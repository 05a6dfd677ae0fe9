package eval

import (
	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
)

// A loop that copies a struct char by char meets padding that has no value. Such a char may be read,
// assigned and stored, and stays without a value. Any other use of it is an error.

// isPadding reports whether a load has failed only because it reads such a char.
func isPadding(p *config.Path, address symbolic.Value, load *ir.Load, err error) bool {
	fault, isFault := memory.AsFault(err)
	return isFault && fault.Violation != nil && fault.Violation.Kind == memory.Unset &&
		isChar(load.Target.Scalar) && load.Bits.Width == 0 && p.MayBePadding(address)
}

// holdPadding puts such a char in a variable. One that has a value must keep one while a loop's invariant relies on that.
func holdPadding(p *config.Path, target *ir.Variable) error {
	if p.Frames > 0 && target.Name != "" && p.Slots[target.Slot].Defined != nil {
		return memory.FaultFor(diag.Uninitialized, diag.Hedged{
			Possible: "`" + target.Name + "` may be given a byte that has no value",
			Certain:  "`" + target.Name + "` is given a byte that has no value",
		})
	}
	p.Slots[target.Slot] = config.Slot{IsPadding: true}
	return nil
}

func isChar(scalar ctype.Scalar) bool { return scalar == ctype.Int8 || scalar == ctype.Uint8 }

// passesPadding reports whether an expression only hands such a char on to another.
func passesPadding(p *config.Path, expr ir.Expr, to ctype.Scalar) bool {
	if !isChar(to) {
		return false
	}
	switch expr := expr.(type) {
	case *ir.Read:
		return p.Slots[expr.Variable.Slot].IsPadding
	case *ir.Convert:
		return passesPadding(p, expr.Operand, expr.To)
	default:
		return false
	}
}
