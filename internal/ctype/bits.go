package ctype

import "iter"

// Bits places a bit-field: it starts so many bits into its first byte. Other objects have a Width of 0.
type Bits struct{ Shift, Width int64 }

// A BitsPart is the share of a bit-field that one byte holds, after Done bits in the bytes before.
type BitsPart struct{ Byte, From, Width, Done int64 }

// Parts yields the bit-field's bytes, least significant first.
func (b Bits) Parts() iter.Seq[BitsPart] {
	return func(yield func(BitsPart) bool) {
		for part := (BitsPart{From: b.Shift}); part.Done < b.Width; part.Byte++ {
			if part.Width = min(8-part.From, b.Width-part.Done); !yield(part) {
				return
			}
			part.From, part.Done = 0, part.Done+part.Width
		}
	}
}

// IsBitField reports whether the type is that of a bit-field, whose Elem is its declared type.
func (t *Type) IsBitField() bool { return t.Opaque != nil && t.Opaque.Bits.Width > 0 }
