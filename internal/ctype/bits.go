package ctype

import "iter"

// Bits places a bit-field: it starts so many bits into its first byte. Other objects have a Width of 0.
// Shift counts from the least significant bit on a little-endian target, and from the most significant on a big-endian one.
type Bits struct{ Shift, Width int64 }

// A BitsPart is the share of a bit-field that one byte holds: Width bits from bit From of the byte, which are
// those from bit Done of the value. Both count from the least significant bit.
type BitsPart struct{ Byte, From, Width, Done int64 }

// PartsOn yields the bit-field's bytes in the order of their addresses.
func (b Bits) PartsOn(target *Target) iter.Seq[BitsPart] {
	return func(yield func(BitsPart) bool) {
		for next := (BitsPart{From: b.Shift}); next.Done < b.Width; next.Byte++ {
			next.Width = min(8-next.From, b.Width-next.Done)
			part := next
			if target.BigEndian {
				part.From, part.Done = 8-next.From-next.Width, b.Width-next.Done-next.Width
			}
			if !yield(part) {
				return
			}
			next.From, next.Done = 0, next.Done+next.Width
		}
	}
}

// IsBitField reports whether the type is that of a bit-field, whose Elem is its declared type.
func (t *Type) IsBitField() bool { return t.Opaque != nil && t.Opaque.Bits.Width > 0 }
