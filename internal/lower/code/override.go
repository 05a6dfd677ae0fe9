package code

import "floyd/internal/syntax"

// A fragileValue is a value of an initialiser that compilers treat differently once a later one overrides it.
// They may not evaluate one that has effects, and may drop all of a struct of which a part is overridden.
type fragileValue struct {
	from, to   int64 // in bits
	hasEffects bool
}

func (s subobject) bitRange() (from, to int64) {
	if s.typ.IsBitField() {
		from = 8*s.offset + s.typ.Opaque.Bits.Shift
		return from, from + s.typ.Opaque.Bits.Width
	}
	return 8 * s.offset, 8 * (s.offset + s.typ.Size())
}

// noteFragile follows each value. Where the order of the values is open, no store may land on another.
func (f *filler) noteFragile(target subobject) {
	if hasEffects := f.effects != f.effectsSeen || f.orderDepth > 0; hasEffects || target.typ.Record != nil {
		from, to := target.bitRange()
		f.fragile = append(f.fragile, fragileValue{from, to, hasEffects})
	}
	f.effectsSeen = f.effects
}

// override comes before a store that may land on earlier ones.
func (f *filler) override(target subobject, at syntax.Node) {
	if len(f.fragile) > mostFragile {
		f.Refuse(at, "an initialiser with so many computed values out of order")
		return
	}
	from, to := target.bitRange()
	kept := f.fragile[:0]
	for _, earlier := range f.fragile {
		switch {
		case to <= earlier.from || earlier.to <= from:
			kept = append(kept, earlier)
		case earlier.hasEffects:
			f.Refuse(at, "overriding a value in an initialiser that has effects")
		case earlier.from < from || to < earlier.to:
			f.Refuse(at, "overriding a part of a struct that an initialiser has given as a whole")
		}
	}
	f.fragile = kept
}
