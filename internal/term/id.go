package term

import (
	"cmp"
	"encoding/binary"
	"math/bits"
)

// An ID is a 128-bit fingerprint of a term's structure, the same in every process.
type ID struct{ High, Low uint64 }

// Compare orders fingerprints. The operands of commutative operators are kept in this order.
func (id ID) Compare(other ID) int {
	if id.High != other.High {
		return cmp.Compare(id.High, other.High)
	}
	return cmp.Compare(id.Low, other.Low)
}

// Append appends the 16 bytes of the fingerprint to buffer.
func (id ID) Append(buffer []byte) []byte {
	return binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(buffer, id.High), id.Low)
}

// Then identifies the list that id identifies, with one more member.
func (id ID) Then(next ID) ID {
	state := newHasher(2 << 8)
	state.id(id)
	state.id(next)
	return state.sum()
}

// Fingerprint identifies a list of terms.
func Fingerprint(terms ...*Term) ID {
	state := newHasher(uint64(len(terms)) << 8)
	for _, t := range terms {
		state.id(t.id)
	}
	return state.sum()
}

// A hasher is SipHash-1-3 with a zero key and 128 bits of output, fed whole words.
// Unlike the libraries' hashes it needs no buffer and no start-up probing of the processor.
type hasher struct{ v0, v1, v2, v3 uint64 }

func newHasher(header uint64) hasher {
	state := hasher{0x736f6d6570736575, 0x646f72616e646f6d ^ 0xee, 0x6c7967656e657261, 0x7465646279746573}
	state.word(header)
	return state
}

func (h *hasher) round() {
	v0, v2 := h.v0+h.v1, h.v2+h.v3
	v1, v3 := bits.RotateLeft64(h.v1, 13)^v0, bits.RotateLeft64(h.v3, 16)^v2
	v0, v2 = bits.RotateLeft64(v0, 32)+v3, v2+v1
	h.v0, h.v1, h.v2, h.v3 = v0, bits.RotateLeft64(v1, 17)^v2, bits.RotateLeft64(v2, 32), bits.RotateLeft64(v3, 21)^v0
}

func (h *hasher) word(word uint64) {
	h.v3 ^= word
	h.round()
	h.v0 ^= word
}

func (h *hasher) id(id ID) {
	h.word(id.High)
	h.word(id.Low)
}

// text feeds the length first, so that neighbouring fields cannot run together.
func (h *hasher) text(text string) {
	word, filled := uint64(uint32(len(text))), 4
	for i := range len(text) {
		if filled == 8 {
			h.word(word)
			word, filled = 0, 0
		}
		word |= uint64(text[i]) << (8 * filled)
		filled++
	}
	h.word(word)
}

// number uses the one int64 that a small number never holds to announce a large one.
func (h *hasher) number(n number) {
	if n.large == nil {
		h.word(uint64(n.small))
		return
	}
	h.word(1 << 63)
	h.word(uint64(n.large.Sign()))
	h.text(string(n.large.Bytes()))
}

func (h *hasher) sum() ID {
	h.v2 ^= 0xee
	high := h.squeeze()
	h.v1 ^= 0xdd
	return ID{high, h.squeeze()}
}

func (h *hasher) squeeze() uint64 {
	h.round()
	h.round()
	h.round()
	return h.v0 ^ h.v1 ^ h.v2 ^ h.v3
}
