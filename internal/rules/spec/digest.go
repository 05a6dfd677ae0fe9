package spec

import (
	"encoding/binary"

	"github.com/zeebo/xxh3"

	"floyd/internal/rules/ctype"
	"floyd/internal/term"
)

// A Digest identifies a meaning, whatever its position.
type Digest [16]byte

// A hasher makes a Digest. No two different runs of calls give it the same bytes.
type hasher struct {
	buffer []byte
	// records numbers the structs that it has described.
	records map[*ctype.Record]int64
}

func (h *hasher) sum() Digest { return xxh3.Hash128(h.buffer).Bytes() }

func (h *hasher) number(numbers ...int64) {
	for _, n := range numbers {
		h.buffer = binary.AppendVarint(h.buffer, n)
	}
}

func (h *hasher) text(text string) {
	h.number(int64(len(text)))
	h.buffer = append(h.buffer, text...)
}

func (h *hasher) digest(digest Digest) { h.buffer = append(h.buffer, digest[:]...) }

// terms adds a list of terms, some of which may be nil.
func (h *hasher) terms(terms ...*term.Term) {
	h.number(int64(len(terms)))
	for _, t := range terms {
		var id term.ID
		if t != nil {
			id = t.ID()
		}
		h.buffer = id.Append(h.buffer)
	}
}

// ctype adds a type, which may be nil, and all that an annotation can reach from it.
func (h *hasher) ctype(t *ctype.Type) {
	if t == nil {
		h.text("")
		return
	}
	h.text(t.String())
	h.text(t.UnknownLayout())
	h.number(int64(t.Kind), int64(t.Scalar), t.Size())
	for t.Elem != nil {
		t = t.Elem
	}
	if t.Record == nil {
		return
	}
	number, described := h.records[t.Record]
	if h.number(number); described {
		return
	}
	if h.records == nil {
		h.records = map[*ctype.Record]int64{}
	}
	h.records[t.Record] = int64(len(h.records)) + 1
	h.text(t.UnknownLayout())
	h.number(t.Size(), int64(len(t.Record.Fields)))
	for _, field := range t.Record.Fields {
		h.text(field.Name)
		h.number(field.Offset)
		h.ctype(field.Type)
	}
}
